package org.loadlab.io.table;

import java.util.List;
import org.loadlab.io.read.FileReport;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.preprocess.Quality;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.strategy.Membership;

/**
 * All that a run found on one source, each list in the order in which it is written.
 *
 * @param name the source's
 * @param scores one per technique and repeat
 * @param meterScores those of single meters
 * @param ranking best first
 * @param quality one per meter
 * @param stations the predictor series as they were read
 * @param files one per file read
 * @param memberships the samples and clusters
 */
public record SourceResults(
    String name,
    List<Score> scores,
    List<Score> meterScores,
    List<Ranked> ranking,
    List<Quality> quality,
    List<Covariate> stations,
    List<FileReport> files,
    List<Membership> memberships) {}
