package org.loadlab.io.read;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.Text;
import org.loadlab.io.format.Layout;
import org.loadlab.io.source.DateOrder;
import org.loadlab.io.text.DateEvidence;
import org.loadlab.io.text.Delimited;
import org.loadlab.transforms.InputException;

/** Decides whether each file's dates are day-first or month-first, and never by a guess. */
final class DateOrders {
  private DateOrders() {}

  /**
   * By the setting; else the file's own dates; else its format; else the other files, if they
   * agree.
   */
  static Map<InputFile, DateOrder> decide(Map<InputFile, Layout> layouts, ReadRequest order) {
    Optional<DateOrder> given = order.source().get("dateOrder", DateOrder.class);
    Map<InputFile, DateOrder> orders = new HashMap<>();
    Map<InputFile, DateEvidence> undecided = new LinkedHashMap<>();
    if (given.isPresent()) {
      layouts.keySet().forEach(file -> orders.put(file, given.get()));
      return orders;
    }
    Map<InputFile, Layout.Dates> dated = new LinkedHashMap<>();
    layouts.forEach((file, layout) -> layout.dates().ifPresent(dates -> dated.put(file, dates)));
    EachFile.map(
            dated.keySet(),
            file -> file.guarded(() -> scan(file, Objects.requireNonNull(dated.get(file)), order)))
        .forEach(
            (file, evidence) ->
                evidence
                    .order()
                    .or(() -> Optional.ofNullable(Objects.requireNonNull(dated.get(file)).usual()))
                    .ifPresentOrElse(
                        found -> orders.put(file, found), () -> undecided.put(file, evidence)));
    Set<DateOrder> shown = Set.copyOf(orders.values());
    undecided.forEach(
        (file, evidence) -> {
          if (shown.size() == 1) {
            orders.put(file, shown.iterator().next());
          } else {
            try {
              evidence.requireDecided();
            } catch (InputException e) {
              throw e.at(file.name());
            }
          }
        });
    return orders;
  }

  /** Reads as far as the first date that shows an order. */
  private static DateEvidence scan(InputFile file, Layout.Dates dates, ReadRequest order)
      throws IOException {
    DateEvidence evidence = new DateEvidence();
    try (Text text = new Text(file.open(), order.encoding())) {
      Delimited.read(
          text,
          dates.delimiter(),
          row -> {
            if (row.line() > dates.headerLine()) {
              dates.columns().forEach(column -> evidence.add(row, column));
            }
            return evidence.order().isEmpty();
          });
    }
    return evidence;
  }
}
