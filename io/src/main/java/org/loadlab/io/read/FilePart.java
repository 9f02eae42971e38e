package org.loadlab.io.read;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.file.Text;
import org.loadlab.io.format.Description;
import org.loadlab.io.format.Layout;
import org.loadlab.io.format.Request;
import org.loadlab.io.source.DateOrder;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Sample;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.preprocess.Readings;

/**
 * The lines of a file that start within some bytes, and all that is needed to read them. The meters
 * of all files are dealt to {@code shards} keys, each with about a part's worth of readings.
 */
record FilePart(
    InputFile file,
    Layout layout,
    @Nullable DateOrder dateOrder,
    int index,
    int parts,
    long from,
    long to,
    int shards)
    implements Serializable {
  private static final int LEAST_SHARDS = 4;
  static final int USUAL_PACKING = 8;

  /** What reading a part found. Its lines count from the part's start. */
  record Report(
      int index,
      long lines,
      FileReport file,
      boolean guessedCodePage,
      long values,
      List<String> notes,
      MeterSums sums)
      implements Serializable {}

  /** Lists the files, tells their layouts, and splits those that can be. */
  static List<FilePart> survey(ReadRequest order) {
    Map<InputFile, Layout> layouts = new LinkedHashMap<>();
    Set<InputFile> plain = ConcurrentHashMap.newKeySet();
    EachFile.map(
            InputFiles.matchTables(order.source().paths()),
            packed -> {
              if (!JdbcUrl.is(packed.path()) && packed.guarded(packed::isPlain)) {
                plain.add(packed);
              }
              return layouts(packed, order);
            })
        .values()
        .forEach(layouts::putAll);
    Map<InputFile, DateOrder> orders = DateOrders.decide(layouts, order);
    if (order.appliances()) {
      layouts.values().removeIf(layout -> layout.applianceNames().isEmpty());
      layouts.replaceAll((file, layout) -> layout.ofAppliances());
    }
    long bytes =
        layouts.keySet().stream()
            .map(file -> new InputFile(file.path(), "", file.size()))
            .distinct()
            .mapToLong(
                file ->
                    file.size()
                        * (layouts.containsKey(file) && plain.contains(file) ? 1 : USUAL_PACKING))
            .sum();
    // A query has no size, but its parts tell of one.
    long ofQueries =
        layouts.keySet().stream()
            .filter(file -> JdbcUrl.is(file.path()))
            .mapToLong(InputFile::size)
            .sum();
    // Parquet may be packed far more tightly than is usual, and says how much it holds.
    long stated =
        layouts.keySet().stream()
            .map(InputFile::container)
            .mapToLong(kind -> kind == null ? 0 : kind.textBytes())
            .sum();
    int shards =
        (int)
            Math.max(
                LEAST_SHARDS,
                ofQueries + Math.max(bytes, ofQueries > 0 ? 0 : stated) / order.partBytes());
    List<FilePart> all = new ArrayList<>();
    layouts.forEach(
        (file, layout) -> {
          int parts = layout.isSplittable() ? file.parts(order.partBytes()) : 1;
          for (int i = 0; i < parts; i++) {
            all.add(
                new FilePart(
                    file,
                    layout,
                    orders.get(file),
                    i,
                    parts,
                    file.size() * i / parts,
                    file.size() * (i + 1) / parts,
                    shards));
          }
        });
    return all;
  }

  private static Map<InputFile, Layout> layouts(InputFile packed, ReadRequest order) {
    Map<InputFile, Layout> layouts = new LinkedHashMap<>();
    for (InputFile file : Containers.unpack(packed, order.source())) {
      layouts.put(
          file,
          file.guarded(
              () ->
                  Formats.recognise(
                      new Request(
                          Sample.of(file, order.encoding()),
                          order.source(),
                          order.series(),
                          order.forecasts()))));
    }
    return layouts;
  }

  int shardOf(Readings block) {
    return Math.floorMod(Hashes.of(block.channel().meter()), shards);
  }

  Report read(ReadRequest order, Consumer<Readings> output) {
    return file.guarded(
        () -> {
          BlockSink sink =
              new BlockSink(
                  file.name(),
                  index,
                  order.source().get("channel", Source.Flow.class).orElse(Source.Flow.NET),
                  output);
          try (Text text =
              new Text(parts == 1 ? file.open() : file.openLines(from, to), order.encoding())) {
            readLines(text, order, sink);
            sink.flush();
            FileReport report =
                new FileReport(
                    file.name(),
                    PartChecksums.of(this, order.partBytes()),
                    Objects.requireNonNullElse(order.series(), ""),
                    describe(),
                    sink.rows(),
                    sink.rejectedRows(),
                    sink.rejections());
            return new Report(
                index,
                text.lineEnds(),
                report,
                text.guessedCodePage(),
                sink.values(),
                sink.notes(),
                sink.sums());
          }
        });
  }

  private Description describe() {
    Description description =
        dateOrder == null
            ? layout.describe()
            : layout.describe().with("dates", Names.of(dateOrder));
    Container container = file.container();
    if (container == null) {
      return description;
    }
    for (String note : container.notes()) {
      description = description.assuming(note);
    }
    return description.with("stored as", container.describe());
  }

  private void readLines(Text text, ReadRequest order, BlockSink sink) throws IOException {
    try {
      layout.read(
          text,
          new Layout.Part(index == 0, dateOrder, order.source().text("dateOrder").isPresent()),
          sink);
    } catch (InputException e) {
      if (index == 0) {
        throw e;
      }
      // The fault counts its line from this part's start, so the lines before it are counted now.
      try (Text before = new Text(file.openLines(0, from), order.encoding())) {
        before.transferTo(Writer.nullWriter());
        throw e.linesLater(before.lineEnds());
      }
    }
  }
}
