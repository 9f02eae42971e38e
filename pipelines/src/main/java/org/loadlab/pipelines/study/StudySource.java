package org.loadlab.pipelines.study;

import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.read.ReadingsEstimate;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.series.Almanac;
import org.loadlab.transforms.series.Event;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Site;
import org.loadlab.transforms.strategy.StationRule;

/**
 * One source of a study. Its load is either in files or simulated.
 *
 * @param name what the study calls it
 * @param load its files, or null
 * @param simulation what simulates it, or null
 * @param calendar the zone that its households live in; null for the load's clock
 * @param holidays their holidays
 * @param holidayFiles where they were read, or null
 * @param site where they are, or null
 * @param events what is known in advance to move their load
 * @param eventFiles where those were read, or null
 * @param repair its range, its coverage, and what counts as a gap
 * @param attributes the table of its meters, or null
 * @param stations which weather station is each meter's own, or null
 * @param series the predictor series that the study lists, by name
 * @param known the series whose future may be used
 * @param minHomes in how many homes an appliance must be scored for its gain to be reported
 * @param outages why each of the series that a forecast must do without cannot be read
 */
public record StudySource(
    String name,
    @Nullable Source load,
    @Nullable Simulation simulation,
    @Nullable ZoneId calendar,
    Holidays holidays,
    @Nullable Source holidayFiles,
    @Nullable Site site,
    List<Event> events,
    @Nullable Source eventFiles,
    Repair repair,
    @Nullable Source attributes,
    @Nullable StationRule stations,
    Map<String, StudySeries> series,
    Set<String> known,
    int minHomes,
    Map<String, String> outages) {
  /** The series that a simulation brings. */
  public static final String SIMULATED_SERIES = "temperature";

  /** What its calendar fields are made from. */
  public Almanac almanac() {
    return new Almanac(holidays, site, events);
  }

  /** The names of its appliances. It opens every file of the load. */
  public Set<String> appliances() {
    return load == null ? new TreeSet<>(Simulation.applianceNames()) : MeterIO.applianceNames(load);
  }

  /** Roughly how many readings its load has. Well under some number, it may say 0. */
  public long roughReadings(long least) {
    return load != null
        ? ReadingsEstimate.of(load, least)
        : simulation != null ? simulation.readings() : 0;
  }

  /** The names of all its predictor series. */
  public Set<String> seriesNames() {
    Set<String> names = new TreeSet<>(series.keySet());
    names.addAll(outages.keySet());
    if (simulation != null) {
      names.add(SIMULATED_SERIES);
    }
    return names;
  }

  /** Whether a series has forecasts. */
  public boolean hasForecasts(String name) {
    StudySeries own = series.get(name);
    return (own != null && own.hasForecasts()) || outages.containsKey(name);
  }

  /** The same without the predictor series that a fault is about, if it is about one. */
  public Optional<StudySource> without(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    return series.entrySet().stream()
        .filter(
            own ->
                message.contains("series " + Names.quote(own.getKey()))
                    || own.getValue().files().anyMatch(message::contains))
        .map(Map.Entry::getKey)
        .findFirst()
        .map(
            lost -> {
              Map<String, StudySeries> rest = new LinkedHashMap<>(series);
              Map<String, String> more = new TreeMap<>(outages);
              rest.remove(lost);
              more.put(lost, fault.fault());
              return new StudySource(
                  name,
                  load,
                  simulation,
                  calendar,
                  holidays,
                  holidayFiles,
                  site,
                  events,
                  eventFiles,
                  repair,
                  attributes,
                  stations,
                  rest,
                  known,
                  minHomes,
                  more);
            });
  }
}
