package org.loadlab.io.text;

import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * Reads numbers with a decimal point or comma, and with or without grouped digits.
 *
 * @param mark the file's decimal mark, or 0 if it has shown none
 */
public record Numbers(char mark) implements Serializable {
  /** What {@link #read} gives for text that is neither a number nor a mark of a missing one. */
  public static final double UNREADABLE = Double.POSITIVE_INFINITY;

  private static final double LARGEST = 1e15;
  private static final int EXACT_DIGITS = 15;
  private static final double[] TENS =
      DoubleStream.iterate(1, ten -> ten * 10).limit(EXACT_DIGITS + 1L).toArray();
  private static final Set<String> MARKERS =
      Set.of(
          "", "null", "nan", "na", "n/a", "#n/a", "n.a.", "none", "nil", "missing", "m", "-", "--",
          "---", "\u2013", "\u2014", "?", ".", "\\n");
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", ".");

  private static Pattern form(String mark, String group) {
    return Pattern.compile(
        "[-+]?(?:(?:\\d{1,40}|[1-9]\\d{0,2}(?:["
            + group
            + " '\u2019\u00A0\u202F]\\d{3}){1,5})(?:"
            + mark
            + "\\d{0,400})?|"
            + mark
            + "\\d{1,400})(?:[eE][-+]?\\d{1,3})?");
  }

  /**
   * The mark that some cells show. Numbers such as 1,234 show nothing; among semicolons their comma
   * is a decimal one unless other cells have a decimal point, and their point is taken as a decimal
   * one everywhere.
   */
  public static Numbers detect(Stream<String> cells, char delimiter) {
    int[] votes = new int[3];
    cells
        .map(Numbers::plain)
        .filter(cell -> cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0)
        .forEach(
            cell -> {
              boolean point = WITH_POINT.matcher(cell).matches();
              boolean comma = WITH_COMMA.matcher(cell).matches();
              if (point != comma) {
                votes[point ? 0 : 1]++;
              } else if (comma && cell.indexOf(',') >= 0) {
                votes[2]++;
              }
            });
    if (delimiter == ';' && votes[0] > 0 && votes[2] > 0) {
      return new Numbers('\0');
    }
    if (votes[0] + votes[1] > 0) {
      return new Numbers(votes[0] >= votes[1] ? '.' : ',');
    }
    return new Numbers(votes[2] > 0 && delimiter == ';' ? ',' : '\0');
  }

  /** Whether the text is a number under either mark. */
  public static boolean isNumber(String text) {
    return WITH_POINT.matcher(plain(text)).matches() || WITH_COMMA.matcher(plain(text)).matches();
  }

  /** Whether the text stands for a missing value. */
  public static boolean isMarker(String text) {
    return MARKERS.contains(text.toLowerCase(Locale.ROOT));
  }

  private static String plain(String text) {
    return text.replace('\u2212', '-');
  }

  /** A cell's number, NaN if it is marked as missing, or {@link #UNREADABLE}. */
  public double read(Row row, int cell) {
    char[] chars = row.chars();
    int from = row.from(cell);
    int to = row.to(cell);
    char decimal = mark == 0 ? '.' : mark;
    long digits = 0;
    int point = -1;
    int i = from;
    for (; i < to && to - from <= EXACT_DIGITS; i++) {
      if (chars[i] >= '0' && chars[i] <= '9') {
        digits = 10 * digits + chars[i] - '0';
      } else if (chars[i] == decimal && point < 0 && to - from > 1) {
        point = i;
      } else {
        break;
      }
    }
    // Both are exact doubles, so their quotient is rounded as a parser would round it.
    return i == to && to > from
        ? (double) digits / TENS[point < 0 ? 0 : to - point - 1]
        : read(row.text(cell));
  }

  /** As {@link #read(Row, int)}. */
  public double read(String written) {
    if (isMarker(written)) {
      return Double.NaN;
    }
    String text = plain(written);
    boolean point = mark != ',' && WITH_POINT.matcher(text).matches();
    boolean comma =
        (mark == ',' || (mark == 0 && text.contains(","))) && WITH_COMMA.matcher(text).matches();
    if (point && comma) {
      throw new InputException(
          Names.quote(written) + " may have a decimal comma or grouped thousands",
          "Set decimal (--decimal on the command line) to comma or point");
    }
    if (!point && !comma) {
      return UNREADABLE;
    }
    StringBuilder bare = new StringBuilder();
    text.chars()
        .forEach(
            c -> {
              if (c == (comma ? ',' : '.')) {
                bare.append('.');
              } else if (Character.isLetterOrDigit(c) || c == '-' || c == '+') {
                bare.append((char) c);
              }
            });
    double value = Double.parseDouble(bare.toString());
    return Math.abs(value) <= LARGEST ? value + 0.0 : UNREADABLE;
  }

  /** NaN for the numbers that loggers write for a missing value, else the number. */
  public static double unlessSentinel(double value) {
    return value == -9999 || value == -999.9 || value == -999 ? Double.NaN : value;
  }
}
