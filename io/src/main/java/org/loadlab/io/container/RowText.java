package org.loadlab.io.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Limits;
import org.loadlab.transforms.InputException;

/** Rows as a stream of delimited text, made a batch at a time. */
final class RowText extends Container.Utf8 {
  private static final int BATCH = 1 << 15;

  private final RowSource rows;
  private final DecimalMarks marks;
  private final StringBuilder batch = new StringBuilder();
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private long allowed;
  private long lines;
  private int width;
  private boolean ended;

  RowText(InputFile file, RowSource rows, DecimalMarks marks) {
    this(Limits.mostText(file.size()), rows, marks);
  }

  RowText(long mostBytes, RowSource rows, DecimalMarks marks) {
    this.rows = rows;
    this.marks = marks;
    allowed = mostBytes;
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(buffer, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    if (!bytes.hasRemaining() && !ended) {
      try {
        bytes = Damage.caught(this::nextBatch);
      } catch (InputException e) {
        throw e.at("line " + rows.line());
      }
      allowed -= bytes.remaining();
      if (allowed < 0) {
        throw Limits.tooMuchText();
      }
    }
    return bytes.hasRemaining();
  }

  private ByteBuffer nextBatch() throws IOException {
    batch.setLength(0);
    while (batch.length() < BATCH && !ended) {
      Cell[] cells = rows.next();
      if (cells == null) {
        ended = true;
      } else {
        append(cells);
      }
    }
    return ByteBuffer.wrap(batch.toString().getBytes(UTF_8));
  }

  private void append(Cell[] cells) throws IOException {
    for (lines++; lines < rows.line(); lines++) {
      batch.append('\n');
    }
    // A sheet leaves off the empty cells that end a row, which would look like a row cut short.
    width = Math.max(width, cells.length);
    int start = batch.length();
    for (int column = 0; column < width; column++) {
      if (column > 0) {
        batch.append(Container.DELIMITER);
      }
      if (column < cells.length) {
        batch.append(text(cells[column], column));
      }
      if (batch.length() - start > Limits.LINE) {
        throw new InputException(
            "the row has over " + Limits.LINE + " characters",
            "Split the table, or write one reading per row");
      }
    }
    batch.append('\n');
  }

  private String text(Cell cell, int column) throws IOException {
    String text = cell.text();
    return switch (cell.kind()) {
      case DATE, TIME -> text;
      case NUMBER -> marks.ofNumber(text);
      case NUMERAL -> marks.ofNumeral(text, column);
      case TEXT -> text.indexOf('"') < 0 ? text : '"' + text.replace("\"", "\"\"") + '"';
      case UNCOMPUTED ->
          throw new InputException(
              "the formula in " + text + " was saved without its value",
              "Open the workbook in a spreadsheet program, recalculate it, and save it");
    };
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
