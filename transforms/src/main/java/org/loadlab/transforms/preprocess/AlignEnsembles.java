package org.loadlab.transforms.preprocess;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.series.Almanac;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Event;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Holidays;
import org.loadlab.transforms.series.Site;

/**
 * Gives each group its predictor series on its own steps, and its holidays. Observations within a
 * step are averaged, then the stations are; gaps are filled from earlier steps. Forecasts of a
 * series keep the times at which they were issued.
 *
 * <p>Every {@link Group} gives one {@link Ensemble}. The input must be bounded and in the global
 * window.
 *
 * <pre>{@code
 * PCollection<Ensemble> ensembles =
 *     meters.apply(FormGroups.by(techniques)).apply(AlignEnsembles.with(weather));
 * }</pre>
 */
public final class AlignEnsembles extends PTransform<PCollection<Group>, PCollection<Ensemble>> {
  private final transient @Nullable PCollection<Covariate> covariates;
  private final Set<String> known;
  private final Set<String> byStation;
  private final Almanac almanac;

  private AlignEnsembles(
      @Nullable PCollection<Covariate> covariates,
      Set<String> known,
      Set<String> byStation,
      Almanac almanac) {
    this.covariates = covariates;
    this.known = known;
    this.byStation = byStation;
    this.almanac = almanac;
  }

  /** With the calendar as the only predictor beside the load. */
  public static AlignEnsembles create() {
    return new AlignEnsembles(null, Set.of(), Set.of(), Almanac.of(Holidays.NONE));
  }

  /** With predictor series, such as the weather. */
  public static AlignEnsembles with(PCollection<Covariate> covariates) {
    return new AlignEnsembles(covariates, Set.of(), Set.of(), Almanac.of(Holidays.NONE));
  }

  /** Lets forecasts use the future of these series. */
  public AlignEnsembles withKnown(Set<String> names) {
    return new AlignEnsembles(covariates, Set.copyOf(names), byStation, almanac);
  }

  /** Sets the days of the {@code holiday} predictor. */
  public AlignEnsembles withHolidays(Holidays days) {
    return new AlignEnsembles(
        covariates, known, byStation, new Almanac(days, almanac.site(), almanac.events()));
  }

  /** Sets the place of the predictors {@code sunHeight} and {@code clearSky}. */
  public AlignEnsembles withSite(Site site) {
    return new AlignEnsembles(
        covariates, known, byStation, new Almanac(almanac.holidays(), site, almanac.events()));
  }

  /** Sets the table of the {@code events} predictor. */
  public AlignEnsembles withEvents(List<Event> events) {
    return new AlignEnsembles(
        covariates,
        known,
        byStation,
        new Almanac(almanac.holidays(), almanac.site(), List.copyOf(events)));
  }

  /** Keeps the stations of these series beside their mean, for predictors that tell them apart. */
  public AlignEnsembles withStations(Set<String> names) {
    return new AlignEnsembles(covariates, known, Set.copyOf(names), almanac);
  }

  @Override
  public PCollection<Ensemble> expand(PCollection<Group> groups) {
    Batch.require(groups, "AlignEnsembles");
    if (covariates != null) {
      Batch.require(covariates, "AlignEnsembles");
    }
    List<PCollectionView<Iterable<Covariate>>> views =
        covariates == null ? List.of() : List.of(covariates.apply("Covariates", View.asIterable()));
    return groups.apply(
        "Align", ParDo.of(new AlignFn(views, known, byStation, almanac)).withSideInputs(views));
  }

  /** The same in this process, without a pipeline, with these stations in place of its own. */
  @Internal
  public List<Ensemble> here(List<Group> groups, List<Covariate> stations) {
    AlignFn align = new AlignFn(List.of(), known, byStation, almanac);
    return groups.stream().map(group -> align.ensemble(group, () -> stations)).toList();
  }

  /** Some stations of each series that has any of them, and all of the other series. */
  private static List<Covariate> at(Set<String> own, Iterable<Covariate> all) {
    List<Covariate> stations = StreamSupport.stream(all.spliterator(), false).toList();
    Set<String> names =
        stations.stream().map(Covariate::station).collect(Collectors.toCollection(TreeSet::new));
    for (String station : own) {
      if (!names.contains(station)) {
        throw Names.unknown("station", station, names).at("the meters' stations");
      }
    }
    Function<Covariate, List<Object>> kind =
        station -> List.of(station.name(), station.versions().isEmpty());
    Set<List<Object>> local =
        stations.stream()
            .filter(station -> own.contains(station.station()))
            .map(kind)
            .collect(Collectors.toSet());
    return stations.stream()
        .filter(station -> own.contains(station.station()) || !local.contains(kind.apply(station)))
        .toList();
  }

  private static final class AlignFn extends DoFn<Group, Ensemble> {
    private final List<PCollectionView<Iterable<Covariate>>> views;
    private final Set<String> known;
    private final Set<String> byStation;
    private final Almanac almanac;

    private final Map<Set<String>, Alignment> byStations = new HashMap<>();

    AlignFn(
        List<PCollectionView<Iterable<Covariate>>> views,
        Set<String> known,
        Set<String> byStation,
        Almanac almanac) {
      this.views = views;
      this.known = known;
      this.byStation = byStation;
      this.almanac = almanac;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      context.output(
          ensemble(
              context.element(),
              () -> views.isEmpty() ? List.of() : context.sideInput(views.get(0))));
    }

    Ensemble ensemble(Group group, Supplier<Iterable<Covariate>> stations) {
      Alignment alignment =
          byStations.computeIfAbsent(
              group.stations(), own -> new Alignment(at(own, stations.get()), known, byStation));
      Axis axis = group.part().map(part -> part.series().axis()).orElse(null);
      return axis == null || !axis.timeline().hasClock()
          ? new Ensemble(group, Map.of(), Map.of(), Map.of(), almanac)
          : new Ensemble(
              group,
              alignment.on(axis),
              alignment.archives(axis.timeline()),
              alignment.stations(axis),
              almanac);
    }
  }
}
