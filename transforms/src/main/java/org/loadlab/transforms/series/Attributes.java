package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;

/** What is known of one meter beside its readings: tariff, survey answers, coordinates. */
public record Attributes(String meter, Map<String, String> values) implements Serializable {
  /** Keeps a copy in which names match in any case. */
  public Attributes {
    SortedMap<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(values);
    values = Collections.unmodifiableSortedMap(copy);
  }

  /** The fault of a column that is needed, and that it has no value in. */
  @Internal
  public InputException lacking(String column) {
    return new InputException(
        "meter " + Names.quote(meter),
        "it has no " + Names.quote(column),
        values.isEmpty()
            ? "Give the source attributes with a row for every meter"
            : "Give it a value in that column of the source's attributes, which have "
                + Names.printable(String.join(", ", values.keySet())));
  }
}
