package org.loadlab.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;

/**
 * A table that is not stored as text, such as a workbook's sheet. It is unpacked into delimited
 * text with a row on each line, so that all that reads text reads it too.
 */
public interface Container extends Serializable {
  /** What parts the cells of the text. */
  char DELIMITER = '\t';

  /** Text that is UTF-8, whatever encoding the user set for other files. */
  abstract class Utf8 extends InputStream {}

  /**
   * The text of the pieces that fall from one byte of the file up to another. Ranges that adjoin
   * give each line once, and in order.
   */
  Utf8 open(InputFile file, long from, long to) throws IOException;

  /** The decimal mark of all numbers in the text. */
  char decimalMark();

  /** What it is, for the user to check. */
  String describe();

  /** See {@link InputFile#tableName}. */
  String tableName(InputFile file);

  /** What the user should know was left out. */
  default List<String> notes() {
    return List.of();
  }

  /** How many runs of rows can be read apart. */
  default int pieces() {
    return 1;
  }

  /** Into how many parts, each of about some bytes of text, it is best split. */
  default int parts(long partBytes) {
    return (int) Math.max(1, Math.min(pieces(), (textBytes() + partBytes / 2) / partBytes));
  }

  /** About how long the text is, if there are several pieces. */
  default long textBytes() {
    return 0;
  }

  /** How many cells it says that it has, or 0. */
  default long cells() {
    return 0;
  }
}
