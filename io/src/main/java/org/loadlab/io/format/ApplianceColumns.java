package org.loadlab.io.format;

import java.util.List;

/** Finds the appliances beside a whole home's column. */
final class ApplianceColumns {
  private ApplianceColumns() {}

  /**
   * Each is in the home's unit unless it names its own. One that starts blank may belong to a later
   * home.
   */
  static List<ValueColumns.Value> of(
      Table table, TableLayout.Labels labels, ValueColumns.Found found) {
    if (found.shape() != ValueColumns.Shape.APPLIANCES) {
      return List.of();
    }
    ValueColumns.Value total = found.values().get(0);
    List<Integer> taken = List.of(total.index(), labels.meter(), labels.register(), labels.unit());
    return table
        .others()
        .filter(
            column ->
                !taken.contains(column)
                    && table.isNumeric(column)
                    && isAppliance(table.names().get(column)))
        .mapToObj(
            column ->
                new ValueColumns.Value(
                    column,
                    null,
                    "",
                    Words.loadUnit(table.names().get(column)).orElse(total.unit()),
                    0))
        .toList();
  }

  /** Generation is no appliance, and neither are Pecan Street's voltages. */
  private static boolean isAppliance(String name) {
    return !Words.isTotal(name)
        && !Words.isAncillary(name)
        && Words.weatherQuantity(name).isEmpty()
        && Words.role(name) != Words.Role.EXPORT
        && !Words.key(name).matches("leg\\dv");
  }
}
