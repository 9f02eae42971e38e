package org.loadlab.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * An open object of a store. A fault from here on is an {@link Outage}, and no damage in the data.
 * As in a local file, the position may be at or past the end, which S3's channel refuses.
 */
final class RemoteChannel implements SeekableByteChannel {
  private final String path;
  private final SeekableByteChannel object;
  private long position;

  RemoteChannel(String path, SeekableByteChannel object) {
    this.path = path;
    this.object = object;
  }

  @Override
  public int read(ByteBuffer buffer) {
    int count;
    try {
      if (position >= object.size()) {
        return -1;
      }
      count = object.position(position).read(buffer);
    } catch (IOException | RuntimeException e) {
      throw new Outage(path, Storage.reason(e));
    }
    if (count < 0 || (count == 0 && buffer.hasRemaining())) {
      throw new Outage(path, "the object ends before its size");
    }
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    if (next < 0) {
      throw new IllegalArgumentException("A position is negative");
    }
    position = next;
    return this;
  }

  @Override
  public long size() throws IOException {
    return object.size();
  }

  @Override
  public boolean isOpen() {
    return object.isOpen();
  }

  @Override
  public void close() {
    try {
      object.close();
    } catch (IOException | RuntimeException e) {
      // What was read stands, whatever becomes of the connection.
    }
  }

  @Override
  public int write(ByteBuffer buffer) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }
}
