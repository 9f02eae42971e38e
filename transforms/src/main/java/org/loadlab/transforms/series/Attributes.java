package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What is known of one meter beside its readings: tariff, survey answers, coordinates. */
public record Attributes(String meter, Map<String, String> values) implements Serializable {
  /** Keeps a copy in which names match in any case. */
  public Attributes {
    SortedMap<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(values);
    values = Collections.unmodifiableSortedMap(copy);
  }
}
