package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.loadlab.io.report.Dossier;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.transforms.analyse.Analyse;
import org.loadlab.transforms.analyse.Analysis;

/**
 * From stored tables to the analysis and the report. A run ends with these stages, and {@code
 * report} is them alone.
 */
final class ReportStages {
  /** Where the submitting process reads what was written. */
  static final String OUTCOME = "report.json";

  private ReportStages() {}

  /** The collection has one element for each source, with the source's place as its key. */
  static void apply(
      PCollection<KV<Integer, StoredSource>> sources, PCollection<byte[]> once, String folder) {
    PCollectionView<Iterable<KV<Integer, StoredSource>>> stored =
        Views.of("StoredSources", sources);
    PCollectionView<Iterable<Analysis>> analyses =
        Views.of(
            "Analyses",
            sources.apply("ReadScores", ParDo.of(new ReadFn())).apply("Analyse", Analyse.boards()));
    once.apply(
        "WriteReport",
        ParDo.of(new WriteFn(stored, analyses, folder)).withSideInputs(stored, analyses));
  }

  static List<KV<Integer, StoredSource>> numbered(List<StoredSource> sources) {
    return IntStream.range(0, sources.size())
        .mapToObj(place -> KV.of(place, sources.get(place)))
        .toList();
  }

  private static final class ReadFn extends DoFn<KV<Integer, StoredSource>, Analyse.Input> {
    @ProcessElement
    public void process(ProcessContext context) {
      StoredSource source = context.element().getValue();
      context.output(
          new Analyse.Input(
              source.board(),
              source.fairPlaces().stream()
                  .filter(place -> place.group() == 1 && !place.standing().sawFuture())
                  .map(place -> place.standing().technique())
                  .collect(Collectors.toSet())));
    }
  }

  private static final class WriteFn extends DoFn<byte[], Void> {
    private final PCollectionView<Iterable<KV<Integer, StoredSource>>> stored;
    private final PCollectionView<Iterable<Analysis>> analyses;
    private final String folder;

    WriteFn(
        PCollectionView<Iterable<KV<Integer, StoredSource>>> stored,
        PCollectionView<Iterable<Analysis>> analyses,
        String folder) {
      this.stored = stored;
      this.analyses = analyses;
      this.folder = folder;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<String, Analysis> byLabel = new HashMap<>();
      context
          .sideInput(analyses)
          .forEach(analysis -> byLabel.put(analysis.board().source(), analysis));
      List<Dossier> dossiers =
          Views.sorted(context, List.of(stored), Comparator.comparing(KV::getKey)).stream()
              .map(KV::getValue)
              .map(source -> Dossier.of(source, requireNonNull(byLabel.get(source.label()))))
              .toList();
      Json.write(folder + "/" + OUTCOME, Report.write(folder, dossiers));
    }
  }
}
