package org.loadlab.io.read;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.loadlab.io.format.Description;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.beam.Await;
import org.loadlab.transforms.beam.Gather;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.preprocess.Readings;
import org.loadlab.transforms.preprocess.ReadingsCoder;
import org.loadlab.transforms.series.Share;

/**
 * The stages from paths to blocks of readings: survey, parse in parallel, and judge each file
 * whole.
 */
final class ParseFiles {
  static final TupleTag<KV<Integer, Readings>> READINGS = new TupleTag<>("readings");
  static final TupleTag<FileReport> REPORTS = new TupleTag<>("reports");

  private static final TupleTag<FilePart.Report> PARTS = new TupleTag<>("parts");
  private static final Share MAX_REJECTED = Share.parse("1%");

  private ParseFiles() {}

  static PCollectionTuple apply(PBegin begin, ReadRequest order) {
    PCollectionTuple parsed =
        begin
            .apply("Once", Impulse.create())
            .apply("Survey", ParDo.of(new SurveyFn(order)))
            .apply("Spread", GroupByKey.create())
            .apply(
                "Parse",
                ParDo.of(new ParseFn(order)).withOutputTags(READINGS, TupleTagList.of(PARTS)));
    Side<List<FilePart.Report>> parts =
        Gather.blocks(
            "Parts", parsed.get(PARTS).setCoder(SerializableCoder.of(FilePart.Report.class)));
    PCollection<FileReport> reports =
        Once.emit(
            begin.getPipeline(),
            "Judge",
            SerializableCoder.of(FileReport.class),
            in -> judge(parts.read(in), order));
    PCollectionView<Iterable<FileReport>> verdict = reports.apply("Verdict", View.asIterable());
    Coder<KV<Integer, Readings>> coder = KvCoder.of(VarIntCoder.of(), new ReadingsCoder());
    // Held back, so that a bad file is reported before any fault that it causes.
    return PCollectionTuple.of(
            READINGS, Await.view("AwaitVerdict", parsed.get(READINGS).setCoder(coder), verdict))
        .and(REPORTS, reports);
  }

  /** Each file's report, in order of name. It throws if a file, or the whole, will not do. */
  static List<FileReport> judge(List<FilePart.Report> parts, ReadRequest order) {
    List<FileReport> reports =
        parts.stream()
            .sorted(Comparator.comparingInt(FilePart.Report::index))
            .collect(
                Collectors.groupingBy(
                    part -> part.file().name(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(some -> merge(some, order.source()))
            .toList();
    if (!order.appliances() && parts.stream().allMatch(part -> part.values() == 0)) {
      throw new InputException(
          order.source().toString(),
          "there are no readings"
              + order.source().text("channel").map(flow -> " of the channel " + flow).orElse("")
              + parts.stream()
                  .flatMap(part -> part.notes().stream())
                  .limit(1)
                  .map(note -> " (" + note + ")")
                  .collect(joining()),
          "Check the export, and the columns that it is read by");
    }
    return reports;
  }

  /** One file's report from its parts', with lines counted from the file's start. */
  static FileReport merge(List<FilePart.Report> parts, Source source) {
    List<FileReport.Rejection> rejections = new ArrayList<>();
    long lines = 0;
    for (FilePart.Report part : parts) {
      for (FileReport.Rejection rejection : part.file().rejections()) {
        rejections.add(new FileReport.Rejection(lines + rejection.line(), rejection.reason()));
      }
      lines += part.lines();
    }
    FileReport first = parts.get(0).file();
    long rows = parts.stream().mapToLong(part -> part.file().rows()).sum();
    long rejected = parts.stream().mapToLong(part -> part.file().rejectedRows()).sum();
    Share most = source.get("maxRejected", Share.class).orElse(MAX_REJECTED);
    if (most.compareWith(rejected, rows) > 0) {
      throw new InputException(
          first.name() + ", line " + rejections.get(0).line(),
          rejections.get(0).reason()
              + ". In all, "
              + rejected
              + " of its "
              + rows
              + " rows cannot be read, which is over "
              + most,
          "Correct them, or raise maxRejected (--max-rejected on the command line) to set them aside");
    }
    Description description = first.description();
    if (first.series().isEmpty()
        && description.details().containsKey("columns")
        && !description.details().containsKey("appliances")
        && source.text("format").isEmpty()) {
      try {
        MeterSums.requireNoTotal(
            parts.stream().map(FilePart.Report::sums).toList(), description.format());
      } catch (InputException e) {
        throw e.at(first.name());
      }
    }
    if (parts.stream().anyMatch(FilePart.Report::guessedCodePage)) {
      description =
          description.assuming(
              "the text is not UTF-8, and is taken as windows-1252; set encoding if names look wrong");
    }
    for (String note : parts.stream().flatMap(part -> part.notes().stream()).distinct().toList()) {
      description = description.assuming(note);
    }
    return new FileReport(
        first.name(),
        PartChecksums.join(parts.stream().map(part -> part.file().checksum()).collect(joining())),
        first.series(),
        description,
        rows,
        rejected,
        rejections);
  }

  private static final class SurveyFn extends DoFn<byte[], KV<Integer, FilePart>> {
    private final ReadRequest order;

    SurveyFn(ReadRequest order) {
      this.order = order;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      // Small files go together, since a runner pays for each key.
      List<FilePart> parts = FilePart.survey(order);
      for (int i = 0; i < parts.size(); i++) {
        context.output(KV.of(i % (2 * parts.get(i).shards()), parts.get(i)));
      }
    }
  }

  private static final class ParseFn
      extends DoFn<KV<Integer, Iterable<FilePart>>, KV<Integer, Readings>> {
    private final Counter rowsRead = Metrics.counter(MeterIO.class, Counters.ROWS_READ);
    private final ReadRequest order;

    ParseFn(ReadRequest order) {
      this.order = order;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      for (FilePart part : context.element().getValue()) {
        FilePart.Report report =
            part.read(order, block -> context.output(KV.of(part.shardOf(block), block)));
        rowsRead.inc(report.file().rows());
        context.output(PARTS, report);
      }
    }
  }
}
