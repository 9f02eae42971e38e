package org.loadlab.pipelines.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.Source;
import org.loadlab.io.table.SourceData;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySeries;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.backtest.Planned;
import org.loadlab.transforms.preprocess.AlignEnsembles;
import org.loadlab.transforms.preprocess.OneUnit;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.strategy.FormGroups;
import org.loadlab.transforms.strategy.Membership;
import org.loadlab.transforms.technique.Strategy;
import org.loadlab.transforms.technique.Technique;

/**
 * The check of a source of small local files, made in this process by the functions that the stages
 * of its {@link SourceGraph} call.
 */
record SmallCheck(SourceData data, Planned planned) {
  /** Whether a study needs only those stages that can do without a pipeline. */
  static boolean suits(Study study) {
    return FormGroups.arePlain(study.techniques())
        && study.sources().stream()
            .allMatch(
                source ->
                    source.simulation() == null
                        && source.attributes() == null
                        && source.stations() == null)
        && InputFiles.areSmallAndLocal(
            study.sources().stream()
                .flatMap(SmallCheck::tables)
                .flatMap(files -> InputFiles.matchTables(files.paths()).stream())
                .distinct()
                .toList());
  }

  private static Stream<Source> tables(StudySource source) {
    return Stream.concat(
        Stream.ofNullable(source.load()),
        source.series().values().stream().flatMap(StudySeries::sources));
  }

  static SmallCheck of(Study study, StudySource source) {
    List<Technique> techniques = study.techniques();
    List<FileReport> files = new ArrayList<>();
    List<Series> read = read(SourceGraph.load(source), files);
    List<Covariate> stations = new ArrayList<>();
    source
        .series()
        .forEach((name, series) -> stations.addAll(stations(source, name, series, files)));
    Repair.Repaired repaired =
        source.repair().withScreen(Strategy.screens(techniques).last()).here(read);
    List<Membership> memberships = new ArrayList<>();
    List<Group> groups =
        SourceGraph.grouping(study, techniques).here(repaired.meters(), memberships::add);
    List<Ensemble> ensembles =
        SourceGraph.aligning(AlignEnsembles.create(), source, techniques).here(groups, stations);
    return new SmallCheck(
        SourceData.inOrder(source.name(), false, repaired.quality(), stations, files, memberships),
        study.backtest().planHere(ensembles));
  }

  private static List<Covariate> stations(
      StudySource source, String name, StudySeries series, List<FileReport> files) {
    List<Covariate> stations = new ArrayList<>();
    if (series.observed() != null) {
      read(MeterIO.readSeries(name, series.observed()), files)
          .forEach(station -> stations.add(station.withDelay(series.delay())));
    }
    if (series.forecasts() != null) {
      stations.addAll(read(SeriesStages.forecasts(source, name, series.forecasts()), files));
    }
    return OneUnit.of(stations, SeriesStages.unitOfLoad(source));
  }

  private static <T> List<T> read(MeterIO.Read<T> read, List<FileReport> files) {
    MeterIO.Contents<T> contents = read.here();
    files.addAll(contents.files());
    return contents.data();
  }
}
