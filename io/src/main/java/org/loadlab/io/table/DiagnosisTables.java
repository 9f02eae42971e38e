package org.loadlab.io.table;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.slice.Diagnosis;
import org.loadlab.transforms.slice.ForecastSpread;
import org.loadlab.transforms.slice.MeanErrors;

/** When the techniques that the report looks at err, and how far all techniques disagree. */
@Internal
public final class DiagnosisTables {
  private record Row<T>(String technique, T of) {}

  private DiagnosisTables() {}

  /** Those of the tables that have rows. */
  public static List<Table<?>> of(List<Diagnosis> diagnoses, List<ForecastSpread> spread) {
    return Stream.of(
            table("error-slices", diagnoses, Diagnosis::slices)
                .column("by", row -> row.of().slice().by())
                .column("slice", row -> row.of().slice().name())
                .columns(MeanErrors.COLUMNS, row -> row.of().errors().means()),
            table("error-days", diagnoses, Diagnosis::days)
                .column("date", row -> row.of().date())
                .column("day", row -> row.of().kind())
                .column("temperature", row -> row.of().temperature())
                .columns(MeanErrors.COLUMNS, row -> row.of().errors().means()),
            table("error-autocorrelation", diagnoses, Diagnosis::lags)
                .column("lag", row -> row.of().lag())
                .column("correlation", row -> row.of().correlation())
                .column("targets", row -> row.of().targets())
                .column("steps", row -> row.of().steps()),
            Table.of("forecast-spread", spread)
                .column("meter", step -> ForecastTables.target(step.meter()))
                .column("time", ForecastSpread::time)
                .column("actual", ForecastSpread::actual)
                .column("techniques", ForecastSpread::techniques)
                .columns(
                    ForecastSpread.LEVELS.stream().map(Names::ofLevel).toList(),
                    ForecastSpread::quantiles))
        .flatMap(table -> table.unlessEmpty().stream())
        .toList();
  }

  private static <T> Table<Row<T>> table(
      String name, List<Diagnosis> diagnoses, Function<Diagnosis, List<T>> rows) {
    List<Row<T>> all =
        diagnoses.stream()
            .flatMap(own -> rows.apply(own).stream().map(row -> new Row<>(own.technique(), row)))
            .toList();
    return Table.of(name, all).column("technique", Row::technique);
  }
}
