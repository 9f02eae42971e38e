package org.loadlab.transforms.analyse;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.evaluate.Metric;

/** What a score must reach for a technique to qualify, such as {@code <= 5.5}. */
public final class Threshold implements Serializable {
  private static final Pattern FORM =
      Pattern.compile("\\s*([<>]=?)\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*");

  private final Metric metric;
  private final String relation;
  private final double limit;

  private Threshold(Metric metric, String relation, double limit) {
    this.metric = metric;
    this.relation = relation;
    this.limit = limit;
  }

  /** Reads {@code <}, {@code <=}, {@code >} or {@code >=}, then a number. */
  public static Threshold of(Metric metric, String condition) {
    Matcher match = FORM.matcher(condition);
    if (!match.matches()) {
      throw new InputException(
          Names.quote(condition) + " is not a condition",
          "Write one such as \"<= 5.5\" or \"> 0.9\"");
    }
    return new Threshold(metric, match.group(1), Double.parseDouble(match.group(2)));
  }

  /** The metric that it is about. */
  public Metric metric() {
    return metric;
  }

  /** Whether a score reaches it. An undefined one never does. */
  public boolean isMetBy(double score) {
    return (relation.startsWith("<") ? score < limit : score > limit)
        || (relation.endsWith("=") && score == limit);
  }

  @Override
  public String toString() {
    return relation + " " + limit;
  }
}
