package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.SourceData;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.predict.Predict;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.strategy.Membership;
import org.loadlab.transforms.strategy.leaders.Leads;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * The stages from one source's files to its groups.
 *
 * @param meters those that are used, repaired under the strictest screen
 * @param covariates the predictor series as they were read, if there are any
 * @param groups what is forecast
 * @param alignment what gives the groups their predictors
 * @param leads how the meters lead one another, if some technique asks
 * @param data what the stages found on the way
 */
record SourceGraph(
    PCollection<Series> meters,
    Optional<PCollection<Covariate>> covariates,
    PCollection<Group> groups,
    AlignEnsembles alignment,
    Optional<PCollection<Leads>> leads,
    Side<SourceData> data) {

  /**
   * What the names of a source's stages start with: its number, since its name may hold anything.
   */
  static String prefix(Study study, StudySource source) {
    return "Source"
        + (study.sources().stream().map(StudySource::name).toList().indexOf(source.name()) + 1)
        + ".";
  }

  /** With the groups that some techniques need. */
  static SourceGraph of(
      Pipeline pipeline, Study study, StudySource source, List<Technique> techniques) {
    return of(pipeline, study, source, meters -> meters, source.repair(), techniques);
  }

  /** The same for a forecast from the readings that have arrived, by when all of them are known. */
  static SourceGraph toForecast(
      Pipeline pipeline, Study study, StudySource source, Repair repair, Predict predict) {
    return of(
        pipeline,
        study,
        source,
        meters -> meters.apply(prefix(study, source) + "Arrived", predict.arrived()),
        repair,
        predict.techniques());
  }

  /** The same for scoring what was issued. A meter that is in no sum needs no coverage for that. */
  static SourceGraph toScore(
      Pipeline pipeline, Study study, StudySource source, List<Technique> techniques) {
    boolean noSums =
        techniques.stream().allMatch(some -> some.get(Decision.TARGET) == Decision.Target.EACH);
    return of(
        pipeline,
        study,
        source,
        meters -> meters,
        noSums ? source.repair().withMinCoverage(Share.parse("0%")) : source.repair(),
        techniques);
  }

  private static SourceGraph of(
      Pipeline pipeline,
      Study study,
      StudySource source,
      UnaryOperator<PCollection<Series>> cut,
      Repair repair,
      List<Technique> techniques) {
    String prefix = prefix(study, source);
    List<PCollection<FileReport>> reports = new ArrayList<>();

    Simulation simulation = source.simulation();
    PCollection<Series> meters =
        simulation != null
            ? pipeline.apply(prefix + "Simulate", simulation.meters())
            : read(pipeline, prefix + "Read", load(source), reports);

    boolean described =
        source.stations() != null
            || techniques.stream()
                .anyMatch(
                    technique -> Strategy.clusters(technique) || technique.levels().isPresent());
    PCollection<Attributes> attributes =
        source.attributes() != null || (described && simulation != null)
            ? pipeline.apply(prefix + "ReadAttributes", attributes(source).orElseThrow())
            : null;
    PCollection<Appliance> appliances =
        techniques.stream().anyMatch(technique -> technique.find(Decision.SEPARATE).isPresent())
                && !source.appliances().isEmpty()
            ? pipeline.apply(prefix + "ReadAppliances", appliances(source))
            : null;
    Optional<PCollection<Covariate>> covariates =
        SeriesStages.of(pipeline, prefix, source, reports);
    ScreenStages screened =
        ScreenStages.of(
            prefix,
            cut.apply(meters),
            repair,
            techniques,
            some -> {
              FormGroups grouping = grouping(study, some);
              grouping =
                  source.stations() == null ? grouping : grouping.withStations(source.stations());
              grouping = attributes == null ? grouping : grouping.withAttributes(attributes);
              return appliances == null ? grouping : grouping.withAppliances(appliances);
            });
    return new SourceGraph(
        screened.meters(),
        covariates,
        screened.groups(),
        aligning(
            covariates.map(AlignEnsembles::with).orElse(AlignEnsembles.create()),
            source,
            techniques),
        screened.leads(),
        data(prefix, source, screened, covariates, flatten(prefix + "AllFiles", reports)));
  }

  static MeterIO.Read<Series> load(StudySource source) {
    Source load = requireNonNull(source.load());
    return source.calendar() == null ? MeterIO.read(load) : MeterIO.read(load, source.calendar());
  }

  static FormGroups grouping(Study study, List<Technique> techniques) {
    return FormGroups.by(techniques).withSeed(study.seed()).withRepeats(study.repeats());
  }

  static AlignEnsembles aligning(
      AlignEnsembles bare, StudySource source, List<Technique> techniques) {
    AlignEnsembles alignment =
        bare.withKnown(source.known())
            .withHolidays(source.holidays())
            .withEvents(source.events())
            .withStations(readByStation(techniques));
    return source.site() == null ? alignment : alignment.withSite(source.site());
  }

  private static Set<String> readByStation(List<Technique> techniques) {
    return techniques.stream()
        .flatMap(technique -> technique.find(Decision.PREDICTORS).stream())
        .flatMap(set -> set.predictors().stream())
        .filter(predictor -> predictor.derivation().readsStations())
        .map(Predictor::series)
        .collect(Collectors.toSet());
  }

  private static Side<SourceData> data(
      String prefix,
      StudySource source,
      ScreenStages screened,
      Optional<PCollection<Covariate>> covariates,
      Optional<PCollection<FileReport>> reports) {
    String name = source.name();
    boolean simulated = source.simulation() != null;
    Side<List<Quality>> quality = Side.all(prefix + "Quality", Optional.of(screened.quality()));
    Side<List<Covariate>> stations = Side.all(prefix + "Stations", covariates);
    Side<List<FileReport>> files = Side.all(prefix + "Files", reports);
    Side<List<Membership>> memberships = Side.all(prefix + "Memberships", screened.memberships());
    return in ->
        SourceData.inOrder(
            name,
            simulated,
            quality.read(in),
            stations.read(in),
            files.read(in),
            memberships.read(in));
  }

  /** What reads the table of a source's meters, if it has one. */
  static Optional<PTransform<PBegin, PCollection<Attributes>>> attributes(StudySource source) {
    return Optional.ofNullable(source.attributes())
        .map(MeterIO::readAttributes)
        .or(() -> Optional.ofNullable(source.simulation()).map(Simulation::attributes));
  }

  private static PTransform<PBegin, PCollection<Appliance>> appliances(StudySource source) {
    Source load = source.load();
    if (load == null) {
      return requireNonNull(source.simulation()).appliances();
    }
    return source.calendar() == null
        ? MeterIO.readAppliances(load)
        : MeterIO.readAppliances(load, source.calendar());
  }

  static <T> PCollection<T> read(
      Pipeline pipeline, String name, MeterIO.Read<T> read, List<PCollection<FileReport>> reports) {
    MeterIO.Result<T> result = pipeline.apply(name, read.withReports());
    reports.add(result.files());
    return result.data();
  }

  static <T> Optional<PCollection<T>> flatten(String name, List<PCollection<T>> parts) {
    return parts.size() < 2
        ? parts.stream().findFirst()
        : Optional.of(PCollectionList.of(parts).apply(name, Flatten.pCollections()));
  }
}
