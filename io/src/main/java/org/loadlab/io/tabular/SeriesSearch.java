package org.loadlab.io.tabular;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loadlab.io.tabular.Roles.Role;
import org.loadlab.io.tabular.Values.Shape;
import org.loadlab.io.tabular.Values.Value;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.words.Label;
import org.loadlab.io.words.NamePattern;
import org.loadlab.io.words.Sense;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.Hint;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Register;

/** Finds the column of a predictor series, such as temperature. */
final class SeriesSearch {
  /** No air has been this warm in degrees Celsius. */
  private static final double TOO_WARM = 60;

  private SeriesSearch() {}

  /** The quantity of weather that a series' name stands for. */
  static Optional<Sense> quantityOf(String series) {
    Label label = Label.of(series);
    return label.weather().filter(sense -> sense != Sense.WEATHER && isOrdinary(label));
  }

  /** Not a maximum, a forecast or the like. */
  static boolean isOrdinary(Label label) {
    return label.unknown().isEmpty()
        && !label.has(Sense.EXTREME, Sense.DERIVED, Sense.FORECAST, Sense.STATUS, Sense.FOREIGN);
  }

  static Values find(Roles roles, String series, LabelColumns labels, NamedLayout layout) {
    SampledTable table = roles.table();
    Optional<Column> named = roles.named("columns.value", Role.SERIES);
    if (named.isPresent()) {
      return single(named.get());
    }
    Optional<Sense> quantity = quantityOf(series);
    List<Column> numeric =
        roles.open(
            column -> column.isNumeric() || column.filled().stream().anyMatch(Numbers::isNumber));
    List<Column> alike =
        numeric.stream()
            .filter(column -> quantity.isPresent() && column.label().weather().equals(quantity))
            .toList();
    List<Column> any =
        numeric.stream()
            .filter(column -> !Quantities.isBookkeeping(column) || numeric.size() == 1)
            .toList();
    List<Column> qualified =
        alike.stream()
            .filter(
                column -> !column.has(Sense.DERIVED, Sense.STATUS, Sense.EXTREME, Sense.FORECAST))
            .toList();
    boolean wide = table.request().names("wide");
    Optional<Column> found =
        quantity
            .flatMap(sense -> layout.columnOf(sense, table))
            .or(
                () ->
                    numeric.stream()
                        .filter(column -> NamePattern.matches(series, column.name()))
                        .findFirst())
            .or(
                () ->
                    alike.stream()
                        .filter(column -> isOrdinary(column.label()))
                        .min(Comparator.comparing(column -> column.filled().isEmpty())))
            .or(
                () ->
                    qualified.size() == 1 && !wide
                        ? Optional.of(qualified.get(0))
                        : Optional.empty())
            // A lone column is the series, unless its name says that it is another quantity.
            .or(
                () ->
                    any.size() == 1
                            && (quantity.isEmpty()
                                || !labels.channels().isEmpty()
                                || alike.size() == 1
                                || (any.get(0).label().weather().isEmpty()
                                    && any.get(0).label().loadUnit().isEmpty()))
                        ? Optional.of(any.get(0))
                        : Optional.empty());
    if (found.isPresent()) {
      roles.give(found.get(), Role.SERIES, "holds " + Names.printable(series));
      return single(found.get());
    }
    if (wide && !any.isEmpty()) {
      any.forEach(column -> roles.give(column, Role.SERIES, "a column for each station"));
      return new Values(
          Shape.WIDE,
          any.stream()
              .map(
                  column ->
                      new Value(
                          column.index(),
                          column.name(),
                          Register.LOAD,
                          column.label().temperatureUnit().orElse(null)))
              .toList());
    }
    throw LoadSearch.unclear(
        "it is not clear which column holds " + Names.quote(series),
        Stream.of(alike, any, roles.open(), table.columns())
            .filter(columns -> !columns.isEmpty())
            .findFirst()
            .orElseThrow());
  }

  private static Values single(Column column) {
    return new Values(
        Shape.LONG,
        List.of(
            new Value(
                column.index(),
                null,
                Register.LOAD,
                column.label().temperatureUnit().orElse(null))));
  }

  /** Refuses temperatures that name no scale and cannot be Celsius. */
  static void requireCelsius(Column column) {
    long tooWarm =
        Arrays.stream(column.numbers()).filter(value -> value > TOO_WARM && value < 999).count();
    if (10 * tooWarm > column.filled().size()) {
      throw new InputException(
              "the temperatures in "
                  + Names.quote(column.name())
                  + " name no scale, and are too high for degrees Celsius",
              "Set "
                  + Hint.of("unit", column.range().getMin() > 200 ? "K" : "F")
                  + ", or unit to C to take them as they are")
          .settledBy(Doubt.of("unit", "F", "K", "C"));
    }
  }
}
