package org.loadlab.transforms.slice;

/**
 * Some of a test's points, or some of its meters.
 *
 * @param by what sets them apart, such as the season or a trait
 * @param name which of them it is
 */
public record Slice(String by, String name) {}
