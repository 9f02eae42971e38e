package org.loadlab.io.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.transforms.Hashes;

/**
 * The checksum of a file that is read in parts. SHA-256 cannot be shared out, so a large file is
 * cut into stretches, each hashed by the part in which it starts, and their digests are hashed.
 */
final class PartChecksums {
  private static final int PARTS_IN_A_STRETCH = 8;

  private PartChecksums() {}

  /** The digests that fall to one part, each on a line. */
  static String of(FilePart part, long partBytes) throws IOException {
    InputFile file = part.file();
    long stretch = PARTS_IN_A_STRETCH * partBytes;
    if (part.parts() == 1 || file.size() <= stretch || JdbcUrl.is(file.path())) {
      return part.index() == 0 ? file.checksum() + "\n" : "";
    }
    StringBuilder digests = new StringBuilder();
    for (long at = part.from() + Math.floorMod(-part.from(), stretch);
        at < part.to();
        at += stretch) {
      digests.append(file.checksum(at, stretch)).append('\n');
    }
    return digests.toString();
  }

  /** From all the parts' lines: the only one, or else their SHA-256 and their number. */
  static String join(String digests) {
    long count = digests.lines().count();
    return count <= 1
        ? digests.strip()
        : HexFormat.of()
                .formatHex(Hashes.sha256().digest(digests.getBytes(StandardCharsets.US_ASCII)))
            + "-"
            + count;
  }
}
