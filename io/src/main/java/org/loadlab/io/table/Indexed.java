package org.loadlab.io.table;

import java.util.Collection;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A row that is one position in something larger, such as a point of a forecast. */
public record Indexed<T>(T of, int index) {
  /** A table with a row for every position in each of some wholes. */
  static <T> Table<Indexed<T>> table(String name, Collection<T> wholes, ToIntFunction<T> size) {
    return Table.of(
        name,
        () ->
            wholes.stream()
                .flatMap(
                    whole ->
                        IntStream.range(0, size.applyAsInt(whole))
                            .mapToObj(index -> new Indexed<>(whole, index))));
  }
}
