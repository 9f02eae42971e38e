package org.loadlab.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.preprocess.Assemble;
import org.loadlab.transforms.preprocess.Readings;
import org.loadlab.transforms.series.Covariate;

/**
 * A series that is small enough to be read in one process, as {@link MeterIO#readSeries} would.
 *
 * @param stations all that its files hold
 * @param files how they were read
 */
@Internal
public record SmallSeries(List<Covariate> stations, List<FileReport> files) {

  /** Reads it now. */
  public static SmallSeries read(String name, Source source) {
    ReadRequest request = new ReadRequest(source, name, MeterIO.PART_BYTES);
    List<Readings> blocks = new ArrayList<>();
    Map<String, List<FilePart.Report>> parts = new TreeMap<>();
    for (FilePart part : FilePart.survey(request)) {
      FilePart.Report report = part.read(request, blocks::add);
      parts.computeIfAbsent(report.file().name(), unused -> new ArrayList<>()).add(report);
    }
    List<FileReport> files =
        parts.values().stream().map(some -> ParseFiles.merge(some, source)).toList();
    return new SmallSeries(Assemble.stations(name).of(blocks), files);
  }
}
