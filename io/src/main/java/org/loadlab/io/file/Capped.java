package org.loadlab.io.file;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Refuses a stream that unpacks to more than it may. */
class Capped extends ProxyInputStream {
  private long left;

  Capped(InputStream in, long most) {
    super(in);
    left = most;
  }

  @Override
  protected void afterRead(int count) throws IOException {
    left -= Math.max(0, count);
    if (left < 0) {
      throw Limits.unpacksTooFar();
    }
  }
}
