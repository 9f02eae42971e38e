package org.loadlab.io.table;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column of a table is stored as, where a format has types. */
enum CellType {
  TEXT,
  WHOLE,
  REAL,
  FLAG,
  INSTANT;

  /** The columns whose text is a time with its offset, if the series has a clock. */
  private static final Set<String> TIMES = Set.of("time", "origin", "issued");

  /** For each column of some tables, the type that holds all its cells. */
  static List<CellType> of(List<? extends Table<?>> parts) {
    List<String> header = parts.get(0).header();
    @Nullable CellType[] types = new CellType[header.size()];
    for (Table<?> part : parts) {
      part.forEach(
          cells -> {
            for (int i = 0; i < types.length; i++) {
              if (!cells.get(i).equals("")) {
                types[i] = of(header.get(i), cells.get(i)).widened(types[i]);
              }
            }
          });
    }
    return Stream.of(types).map(type -> Objects.requireNonNullElse(type, TEXT)).toList();
  }

  private static CellType of(String column, Object cell) {
    if (cell instanceof Number) {
      return cell instanceof Integer || cell instanceof Long ? WHOLE : REAL;
    }
    if (cell instanceof Instant || (TIMES.contains(column) && cell.toString().contains("T"))) {
      return INSTANT;
    }
    return cell instanceof Boolean ? FLAG : TEXT;
  }

  private CellType widened(@Nullable CellType other) {
    if (other == null || other == this) {
      return this;
    }
    return EnumSet.of(this, other).equals(EnumSet.of(WHOLE, REAL)) ? REAL : TEXT;
  }

  /** Whether a cell is one that CSV leaves empty. */
  static boolean isMissing(Object cell) {
    return cell.equals("") || (cell instanceof Double number && !Double.isFinite(number));
  }

  /** A cell of the type {@link #INSTANT}. */
  static OffsetDateTime time(Object cell) {
    return cell instanceof Instant instant
        ? instant.atOffset(ZoneOffset.UTC)
        : OffsetDateTime.parse(cell.toString());
  }
}
