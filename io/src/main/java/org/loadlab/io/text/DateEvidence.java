package org.loadlab.io.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.source.DateOrder;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Gathers what the dates of a file show of their order, and refuses a file that mixes two. */
public final class DateEvidence {
  private final Stamps stamps = new Stamps(null);
  private @Nullable DateOrder order;
  private String witness = "";
  private @Nullable String doubt;

  /** Looks at one date. */
  public void add(Row row, int cell) {
    if (!(stamps.read(row, cell) || stamps.readStart(row.text(cell))) || !stamps.needsOrder()) {
      return;
    }
    DateOrder proven = stamps.provenOrder().orElse(null);
    if (proven == null) {
      doubt = doubt == null ? Names.quote(row.text(cell)) + " on line " + row.line() : doubt;
    } else if (order == null) {
      order = proven;
      witness = Names.quote(row.text(cell)) + " on line " + row.line();
    } else if (proven != order) {
      throw mixed(row, cell, witness, order);
    }
  }

  /** The fault of a date that cannot be in the order that another showed. */
  public static InputException mixed(Row row, int cell, String witness, DateOrder order) {
    return new InputException(
        "line " + row.line(),
        "day-first and month-first dates are mixed: "
            + Names.quote(row.text(cell))
            + " cannot be "
            + Names.of(order)
            + ", as "
            + witness
            + " is",
        "Write all dates one way, best as 2013-01-31; or set dateOrder, and dates that do not fit it are rejected");
  }

  /** The order, once a date has shown it. */
  public Optional<DateOrder> order() {
    return Optional.ofNullable(order);
  }

  /** Throws {@link InputException} if there were dates that need an order, and none showed it. */
  public void requireDecided() {
    if (order == null && doubt != null) {
      throw new InputException(
              "dates such as "
                  + doubt
                  + " may be day-first or month-first, since no day is over 12",
              "Set dateOrder (--date-order on the command line) to day-first or month-first")
          .settledBy(Doubt.of("dateOrder", "day-first", "month-first"));
    }
  }
}
