package org.loadlab.io.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.file.Storage;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.backtest.fit.ModelStore;

/**
 * The folder in which one technique's models are kept for one source. Each file is a line of JSON
 * that says what it is and holds its checksum, and then the bytes.
 *
 * @param release the version of Loadlab that writes
 */
public record ModelFiles(String folder, String release) implements ModelStore {
  /** The version of the folder's form. */
  public static final int FORMAT_VERSION = 1;

  private static final String SERVICE = "service";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** When the service first issued, unless it has not yet, or the record of that is damaged. */
  public Optional<Instant> since() {
    try {
      return read(SERVICE).map(bytes -> Instant.parse(new String(bytes, UTF_8).strip()));
    } catch (IllegalArgumentException | DateTimeParseException damaged) {
      return Optional.empty();
    }
  }

  /** Records the first issue, from which {@code retrain} counts. */
  public void begin(Instant first, String about) {
    write(SERVICE, about, (first + "\n").getBytes(UTF_8));
  }

  @Override
  public Optional<byte[]> read(String name) {
    String path = folder + "/" + name;
    byte[] all;
    try (InputStream in = Channels.newInputStream(Storage.open(path))) {
      all = in.readAllBytes();
    } catch (IOException absent) {
      // Whatever cannot be read is made again, unless the store itself is away.
      return Optional.empty();
    }
    int end =
        IntStream.range(0, all.length)
            .filter(i -> all[i] == '\n')
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(path));
    byte[] bytes = Arrays.copyOfRange(all, end + 1, all.length);
    JsonNode header;
    try {
      header = JSON.readTree(all, 0, end);
    } catch (IOException e) {
      throw new IllegalArgumentException(path, e);
    }
    if (!header.path("crc32c").asText().equals(checksum(bytes))) {
      throw new IllegalArgumentException(path);
    }
    if (header.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw new InputException(
          path,
          "it was written by a newer Loadlab, in another form",
          "Use that release, or another folder for --models");
    }
    return Optional.of(bytes);
  }

  @Override
  public void write(String name, String about, byte[] bytes) {
    ObjectNode header =
        JSON.createObjectNode()
            .put("formatVersion", FORMAT_VERSION)
            .put("crc32c", checksum(bytes))
            .put("loadlab", release)
            .put("written", Instant.now().toString())
            .put("about", about);
    OutputFiles.writeBytes(
        folder + "/" + name,
        out -> {
          out.write((header + "\n").getBytes(UTF_8));
          out.write(bytes);
        });
  }

  private static String checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
