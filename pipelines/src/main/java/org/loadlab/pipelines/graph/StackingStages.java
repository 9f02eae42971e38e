package org.loadlab.pipelines.graph;

import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.pipelines.study.Study;

/** The probabilistic study, and the batteries that it drives. */
final class StackingStages {
  private StackingStages() {}

  static List<PCollection<Supplement>> of(Study study, List<SourceRun> sources, String folder) {
    return List.of();
  }
}
