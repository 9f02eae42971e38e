package org.loadlab.transforms.series;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The days on which households keep a holiday. */
@FunctionalInterface
public interface Holidays extends Serializable {
  /** No holidays. */
  Holidays NONE = of(Set.of());

  /** The holidays of a year. */
  Set<LocalDate> in(int year);

  /** Just these days. */
  static Holidays of(Collection<LocalDate> days) {
    Set<LocalDate> copy = new TreeSet<>(days);
    return year -> copy.stream().filter(day -> day.getYear() == year).collect(Collectors.toSet());
  }
}
