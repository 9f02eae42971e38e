package org.loadlab.pipelines.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.io.table.PredictionTable;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.live.SeriesName;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Level;

/**
 * The limits that a source's attributes give. A meter's is in the column {@code limit}; that of a
 * node, or of the total, is in {@code limit.} and its level's name, on any of its meters' rows.
 */
final class NodeLimits {
  private static final String COLUMN = "limit";
  private static final String METER = "meter";
  private static final Pattern LIMIT = Pattern.compile("(\\d{1,12}(?:\\.\\d+)?) ?(kWh|kW|MW)?");

  private final Map<SeriesName, SortedSet<String>> cells = new HashMap<>();

  NodeLimits(List<Attributes> table) {
    for (Attributes row : table) {
      row.values()
          .forEach(
              (column, cell) -> {
                String name = column.toLowerCase(Locale.ROOT);
                String level =
                    name.equals(COLUMN)
                        ? METER
                        : name.startsWith(COLUMN + ".") ? name.substring(COLUMN.length() + 1) : "";
                String node =
                    level.equals(METER)
                        ? row.meter()
                        : level.equals(Level.TOTAL) ? Level.TOTAL : row.values().get(level);
                if (!level.isEmpty() && node != null && !cell.isBlank()) {
                  cells
                      .computeIfAbsent(new SeriesName(level, node), unused -> new TreeSet<>())
                      .add(cell.strip());
                }
              });
    }
  }

  /**
   * At each of a block's points, in kWh; none if it has no limit. A limit that cannot be read costs
   * no forecast.
   */
  List<Double> of(PredictionTable.Block block, Consumer<String> warn) {
    String level =
        !block.level().isEmpty()
            ? block.level().toLowerCase(Locale.ROOT)
            : block.meter().isEmpty() ? Level.TOTAL : METER;
    SeriesName name = new SeriesName(level, block.meter());
    SortedSet<String> given = cells.get(name);
    if (given == null) {
      return List.of();
    }
    Matcher limit = LIMIT.matcher(given.first());
    if (given.size() > 1 || !limit.matches()) {
      warn.accept(
          "the limit of "
              + Names.quote(name.toString())
              + " is left off the page, since the attributes give "
              + Names.quoted(given)
              + "; give one number, in kWh a step or followed by kW or MW");
      return List.of();
    }
    double amount = Double.parseDouble(limit.group(1)) * ("MW".equals(limit.group(2)) ? 1000 : 1);
    boolean power = limit.group(2) != null && !limit.group(2).equals("kWh");
    Axis axis = block.axis();
    return block.points().stream()
        .map(
            point ->
                power
                    ? amount * (axis.start(point.step() + 1) - axis.start(point.step())) / 3600
                    : amount)
        .toList();
  }
}
