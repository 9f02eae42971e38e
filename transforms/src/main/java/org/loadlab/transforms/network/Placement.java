package org.loadlab.transforms.network;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Level;
import org.loadlab.transforms.technique.NetworkLevels;

/**
 * Where one meter lies.
 *
 * @param values the node that it is under, by level; empty below the node that it measures
 * @param measures the level of the parent whose own meter it is; null for an ordinary meter
 */
record Placement(String meter, Map<String, String> values, @Nullable String measures) {
  /** Throws {@link InputException} if an ordinary meter lacks a level, or a parent's its own. */
  static Placement of(String meter, Attributes known, NetworkLevels levels) {
    String measures =
        levels.measured().isEmpty() ? "" : cell(known, levels.measured()).toLowerCase(Locale.ROOT);
    if (!measures.isEmpty()
        && !measures.equals(Level.TOTAL)
        && (!levels.names().contains(measures) || measures.equals(NetworkLevels.METER))) {
      throw new InputException(
          "meter " + Names.quote(meter),
          "it measures " + Names.quote(measures) + ", which is no level above the meters",
          "Write total or one of the target's levels in the column "
              + Names.quote(levels.measured())
              + ", or leave the cell empty");
    }
    Map<String, String> values = new HashMap<>();
    for (String level : levels.names()) {
      boolean own = level.equals(NetworkLevels.METER);
      String value = own ? (measures.isEmpty() ? meter : "") : cell(known, level);
      if (!value.isEmpty()) {
        values.put(level, value);
      } else if (measures.isEmpty() || measures.equals(level)) {
        throw known.lacking(level);
      }
    }
    return new Placement(meter, values, measures.isEmpty() ? null : measures);
  }

  private static String cell(Attributes known, String column) {
    return known.values().getOrDefault(column, "").strip();
  }

  String at(String level) {
    return values.getOrDefault(level, "");
  }
}
