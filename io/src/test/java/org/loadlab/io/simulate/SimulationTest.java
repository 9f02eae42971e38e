package org.loadlab.io.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.series.Series;

class SimulationTest {
  private static final Town TOWN = Town.of(Simulation.of(1, 364));

  @Test
  void theSameSeedGivesTheSameHousehold() {
    Function<Long, Series> life =
        seed -> new Household(Town.of(Simulation.of(5, 20).withSeed(seed)), 3).live().load();
    assertThat(life.apply(1L)).isEqualTo(life.apply(1L)).isNotEqualTo(life.apply(2L));
    assertThat(life.apply(1L).id()).startsWith("simulated-");
  }

  @Test
  void householdsAreBelievable() {
    List<Series> homes =
        IntStream.rangeClosed(1, 60)
            .mapToObj(
                number ->
                    new Household(TOWN, number)
                        .live()
                        .load()
                        .on(TOWN.axis().first(), TOWN.axis().size()))
            .toList();
    ToDoubleFunction<IntPredicate> mean =
        when ->
            homes.stream()
                .flatMapToDouble(
                    home -> IntStream.range(0, home.size()).filter(when).mapToDouble(home::value))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    assertThat(mean.applyAsDouble(i -> true) * 48 * 365).as("kWh a year").isBetween(2500.0, 6000.0);
    assertThat(mean.applyAsDouble(i -> TOWN.slot()[i] == 37))
        .as("evenings")
        .isGreaterThan(2 * mean.applyAsDouble(i -> TOWN.slot()[i] == 8));
    assertThat(mean.applyAsDouble(i -> TOWN.slot()[i] == 26 && TOWN.temperature()[i] < 7))
        .as("the cold")
        .isGreaterThan(
            1.1 * mean.applyAsDouble(i -> TOWN.slot()[i] == 26 && TOWN.temperature()[i] > 15));
    assertThat(mean.applyAsDouble(i -> TOWN.slot()[i] == 26 && TOWN.dayOff()[i]))
        .as("days off")
        .isGreaterThan(1.2 * mean.applyAsDouble(i -> TOWN.slot()[i] == 26 && !TOWN.dayOff()[i]));
    assertThat(homes)
        .anyMatch(home -> home.readings() < home.size())
        .anyMatch(home -> home.readings() == home.size());
  }
}
