package org.loadlab.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trimmed cells of one record. The reader uses one row again and again, so none may be kept.
 */
public final class Row {
  private char[] chars = new char[256];
  private int[] bounds = new int[17];
  private int size;
  private long line;

  /** A row of these cells. */
  public static Row of(String... cells) {
    return at(0, cells);
  }

  /** A row of these cells on some line. */
  public static Row at(long line, String... cells) {
    Row row = new Row();
    row.begin(line);
    for (String cell : cells) {
      row.add(cell.toCharArray(), 0, cell.length());
    }
    return row;
  }

  void begin(long number) {
    line = number;
    size = 0;
  }

  void add(char[] buffer, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(buffer[from])) {
      from++;
    }
    while (to > from && isPadding(buffer[to - 1])) {
      to--;
    }
    int start = bounds[size];
    if (start + to - from > chars.length) {
      chars = Arrays.copyOf(chars, 2 * (start + to - from));
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    System.arraycopy(buffer, from, chars, start, to - from);
    bounds[++size] = start + to - from;
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\u200B'));
  }

  /** The line on which it starts, from 1. */
  public long line() {
    return line;
  }

  /** The number of cells. */
  public int size() {
    return size;
  }

  /** The number of cells, less the empty ones at the end. */
  public int width() {
    int width = size;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  /** A cell; empty past the row's end. */
  public String text(int cell) {
    return new String(chars, from(cell), to(cell) - from(cell));
  }

  /** All cells. */
  public List<String> cells() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** Whether a cell has nothing in it. */
  public boolean isEmpty(int cell) {
    return from(cell) == to(cell);
  }

  /** Whether a cell holds just this text. */
  public boolean is(int cell, String text) {
    int from = from(cell);
    if (to(cell) - from != text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (chars[from + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  char[] chars() {
    return chars;
  }

  int from(int cell) {
    return bounds[Math.min(cell, size)];
  }

  int to(int cell) {
    return bounds[Math.min(cell + 1, size)];
  }
}
