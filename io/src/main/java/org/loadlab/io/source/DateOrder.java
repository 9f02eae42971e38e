package org.loadlab.io.source;

import java.util.Locale;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;

/** The order of the parts of a date such as 01/02/13. */
@Internal
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST;

  static DateOrder parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "dmy" -> DAY_FIRST;
      case "mdy" -> MONTH_FIRST;
      case "ymd" -> YEAR_FIRST;
      default -> Names.parse(DateOrder.class, text);
    };
  }
}
