package org.loadlab.io.table;

import java.util.Comparator;
import java.util.List;
import org.loadlab.io.read.FileReport;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.strategy.Membership;

/**
 * What became of one source's data, each list in the order in which it is written.
 *
 * @param name the source's
 * @param simulated whether the study has it simulated
 * @param quality one per meter
 * @param stations the predictor series as they were read
 * @param files one per file read
 * @param memberships the samples and clusters
 */
public record SourceData(
    String name,
    boolean simulated,
    List<Quality> quality,
    List<Covariate> stations,
    List<FileReport> files,
    List<Membership> memberships) {
  /** From lists in any order. */
  public static SourceData inOrder(
      String name,
      boolean simulated,
      List<Quality> quality,
      List<Covariate> stations,
      List<FileReport> files,
      List<Membership> memberships) {
    return new SourceData(
        name,
        simulated,
        quality.stream().sorted(Comparator.comparing(Quality::meter)).toList(),
        stations.stream()
            .sorted(
                Comparator.comparing(Covariate::name)
                    .thenComparing(Covariate::station)
                    .thenComparing(station -> station.versions().size()))
            .toList(),
        files.stream()
            .sorted(Comparator.comparing(FileReport::series).thenComparing(FileReport::name))
            .toList(),
        memberships.stream().sorted(Comparator.comparing(Membership::repeat)).toList());
  }
}
