package org.loadlab.io.read;

import java.io.Serializable;
import java.util.List;
import org.loadlab.io.format.Description;
import org.loadlab.transforms.Internal;

/**
 * How one file was read.
 *
 * @param name the file
 * @param checksum its SHA-256, which for a large file is that of its stretches
 * @param series the predictor that it was read for, or empty for load
 * @param description its format, and what was assumed
 * @param rows how many rows of data it has
 * @param rejectedRows how many of them could not be read, wholly or in part
 * @param rejections which and why, in order of line
 */
@Internal
public record FileReport(
    String name,
    String checksum,
    String series,
    Description description,
    long rows,
    long rejectedRows,
    List<Rejection> rejections)
    implements Serializable {
  /** A row that was set aside. */
  public record Rejection(long line, String reason) implements Serializable {}
}
