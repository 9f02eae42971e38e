package org.loadlab.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Doubt;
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
  private static final int MOST_WHOLE_DIGITS = 40;
  private static final double[] TENS =
      DoubleStream.iterate(1, ten -> ten * 10).limit(EXACT_DIGITS + 1L).toArray();
  private static final Set<String> MARKERS =
      Set.of(
          "",
          "null",
          "nan",
          "na",
          "n/a",
          "#n/a",
          "n.a.",
          "none",
          "nil",
          "missing",
          "unavailable",
          "unknown",
          "no data",
          "m",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "?",
          ".",
          "\\n");
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", ".");

  private static Pattern form(String mark, String group) {
    return Pattern.compile(
        "[-+]?(?:(?:\\d{1,"
            + MOST_WHOLE_DIGITS
            + "}|[1-9]\\d{0,2}(?:["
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
    double value = readUngrouped(row.chars(), row.from(cell), row.to(cell));
    return Double.isNaN(value) ? readAnyForm(row.text(cell)) : value;
  }

  /** As {@link #read(Row, int)}. */
  public double read(String written) {
    double value = readUngrouped(written.toCharArray(), 0, written.length());
    return Double.isNaN(value) ? readAnyForm(written) : value;
  }

  /** Numbers as programs write them, which need no pattern. NaN for all else. */
  private double readUngrouped(char[] chars, int from, int to) {
    char decimal = mark == 0 ? '.' : mark;
    boolean negative = from < to && chars[from] == '-';
    int start = negative ? from + 1 : from;
    long digits = 0;
    int point = -1;
    int i = start;
    for (; i < to; i++) {
      if (chars[i] >= '0' && chars[i] <= '9') {
        digits = 10 * digits + chars[i] - '0';
      } else if (chars[i] == decimal && point < 0) {
        point = i;
      } else {
        break;
      }
    }
    int count = i - start - (point < 0 ? 0 : 1);
    if (i == to && count > 0 && count <= EXACT_DIGITS) {
      // Both are exact doubles, so their quotient is rounded as a parser would round it.
      return (double) (negative ? -digits : digits) / TENS[point < 0 ? 0 : to - point - 1];
    }
    if (count == 0 || count > MOST_WHOLE_DIGITS || (i < to && !isExponent(chars, i, to))) {
      return Double.NaN;
    }
    // Jackson's parser rounds as the JDK's does, in a fraction of the time.
    String text = new String(chars, from, to - from).replace(decimal, '.');
    return bounded(NumberInput.parseDouble(text, true));
  }

  private static boolean isExponent(char[] chars, int from, int to) {
    int start =
        from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? from + 2 : from + 1;
    boolean fits = (chars[from] == 'e' || chars[from] == 'E') && start < to && to - start <= 3;
    for (int i = start; fits && i < to; i++) {
      fits = chars[i] >= '0' && chars[i] <= '9';
    }
    return fits;
  }

  private double readAnyForm(String written) {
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
              "Set decimal (--decimal on the command line) to comma or point")
          .settledBy(Doubt.of("decimal", "comma", "point"));
    }
    if (!point && !comma) {
      return UNREADABLE;
    }
    return bounded(Double.parseDouble(new Numbers(comma ? ',' : '.').bare(text)));
  }

  private static double bounded(double value) {
    return Math.abs(value) <= LARGEST ? value + 0.0 : UNREADABLE;
  }

  /** Whether the text is a number under this mark; under a point, if none was shown. */
  public boolean fits(String text) {
    return (mark == ',' ? WITH_COMMA : WITH_POINT).matcher(plain(text)).matches();
  }

  /** A number that {@link #fits}, with a decimal point and its digits not grouped. */
  public String bare(String number) {
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i) == '\u2212' ? '-' : number.charAt(i);
      if (c == (mark == ',' ? ',' : '.')) {
        bare.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-' || c == '+') {
        bare.append(c);
      }
    }
    return bare.toString();
  }

  /** NaN for the numbers that loggers write for a missing value, else the number. */
  public static double unlessSentinel(double value) {
    return value == -9999 || value == -999.9 || value == -999 ? Double.NaN : value;
  }
}
