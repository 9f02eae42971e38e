package org.loadlab.io.stored;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.Channels;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.file.Storage;

/**
 * One file of kept fits: the keys, then each entry, as blocks with a length before and a checksum
 * after. What fails a checksum, or cannot be read, is taken as not there.
 */
final class Pack {

  private Pack() {}

  static void write(String path, Map<Long, byte[]> entries) {
    OutputFiles.writeBytes(
        path,
        stream -> {
          DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
          ByteBuffer keys = ByteBuffer.allocate(Long.BYTES * entries.size());
          entries.keySet().forEach(keys::putLong);
          block(out, keys.array());
          for (byte[] entry : entries.values()) {
            block(out, entry);
          }
          out.flush();
        });
  }

  static long[] keys(String path) {
    try (DataInputStream in = open(path)) {
      return keys(in);
    } catch (IOException e) {
      return new long[0];
    }
  }

  static Map<Long, byte[]> read(String path) {
    Map<Long, byte[]> entries = new HashMap<>();
    try (DataInputStream in = open(path)) {
      for (long key : keys(in)) {
        block(in).ifPresent(entry -> entries.put(key, entry));
      }
    } catch (IOException e) {
      // The entries before the damage stand.
    }
    return entries;
  }

  private static DataInputStream open(String path) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(Channels.newInputStream(Storage.open(path))));
  }

  private static long[] keys(DataInputStream in) throws IOException {
    LongBuffer stored = ByteBuffer.wrap(block(in).orElse(new byte[0])).asLongBuffer();
    long[] keys = new long[stored.remaining()];
    stored.get(keys);
    return keys;
  }

  private static void block(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
    out.writeInt(checksum(bytes));
  }

  private static Optional<byte[]> block(DataInputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, in.readInt()));
    return in.readInt() == checksum(bytes) ? Optional.of(bytes) : Optional.empty();
  }

  /** Inverted, so that a stretch of zeros does not pass as empty blocks. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return ~(int) crc.getValue();
  }
}
