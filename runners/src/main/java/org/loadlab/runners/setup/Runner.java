package org.loadlab.runners.setup;

/** The runners that a graph can be given to. */
public enum Runner {
  /** Beam's DirectRunner. */
  DIRECT,
  /** Flink, inside this process or on a cluster. */
  FLINK
}
