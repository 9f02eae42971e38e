package org.loadlab.io.table;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.describe.MeterGroup;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Series;

/**
 * How load smooths out as meters are added, and how single meters differ, after figure 2 of Capezza
 * and others.
 */
@Internal
public final class ProfileTables {
  private static final int DAYS_SHOWN = 4;
  private static final int MOST_STEPS = 1440;

  private record Averaged(int meters, Series load) {}

  private record Mean(String meter, String by, String slice, double value) {}

  private ProfileTables() {}

  /** Of nested groups, the largest first. None for a lone meter, or for steps of a day or more. */
  public static List<Table<?>> of(List<MeterGroup> nested) {
    MeterGroup all = nested.get(0);
    if (all.size() < 2 || all.examples().get(0).axis().step().day() < 2) {
      return List.of();
    }
    List<Mean> means = new ArrayList<>();
    for (Series meter : all.examples()) {
      means.addAll(
          means(
              meter,
              "timeOfDay",
              time -> time.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString()));
      means.addAll(
          means(meter, "week", time -> time.toLocalDate().with(DayOfWeek.MONDAY).toString()));
    }
    return Stream.concat(
            all.mean().stream().map(mean -> groupLoads(nested, mean.axis())),
            Stream.<Table<?>>of(
                Table.of("meter-profiles", means)
                    .column("meter", Mean::meter)
                    .column("by", Mean::by)
                    .column("slice", Mean::slice)
                    .column("value", Mean::value)))
        .toList();
  }

  private static Table<?> groupLoads(List<MeterGroup> nested, Axis shared) {
    int steps = Math.min(shared.size(), Math.min(MOST_STEPS, DAYS_SHOWN * shared.step().day()));
    long first = shared.first() + shared.size() - steps;
    List<Averaged> groups =
        Stream.concat(
                nested.stream()
                    .filter(group -> group.size() > 1)
                    .map(
                        group ->
                            new Averaged(
                                group.size(), group.mean().orElseThrow().on(first, steps))),
                Stream.of(new Averaged(1, nested.get(0).examples().get(0).on(first, steps))))
            .toList();
    return Indexed.table("group-loads", groups, group -> steps)
        .column("meters", at -> at.of().meters())
        .column("time", at -> at.of().load().axis().format(at.index()))
        .column("value", at -> at.of().load().value(at.index()));
  }

  private static List<Mean> means(Series meter, String by, Function<ZonedDateTime, String> slice) {
    Axis axis = meter.axis();
    return IntStream.range(0, meter.size())
        .filter(i -> !Double.isNaN(meter.value(i)))
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> slice.apply(axis.timeline().local(axis.first() + i)),
                TreeMap::new,
                Collectors.averagingDouble(meter::value)))
        .entrySet()
        .stream()
        .map(mean -> new Mean(meter.id(), by, mean.getKey(), mean.getValue()))
        .toList();
  }
}
