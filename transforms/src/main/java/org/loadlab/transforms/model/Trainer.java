package org.loadlab.transforms.model;

import java.io.Serializable;

/** An algorithm with its settings. It learns either from rows of predictors or from a series. */
public sealed interface Trainer extends Serializable permits RowTrainer, SeriesTrainer {}
