/**
 * Terrain corrections. Only the enums are offered, as parameter types.
 *
 * <p>All sums are integrals of geometry, in metres, in a station's {@link io.plumbline.grid.LocalMap}; times Gρ they are
 * attractions. {@code Prism} is the closed form, and all that method PRISM uses outside the smooth zone. Everything fast
 * is a quadrature of one function, the attraction of a vertical line ({@code Column}):
 *
 * <ul>
 *   <li>for stations, {@code StationSum} takes far cells in groups from a {@code MomentTree};
 *   <li>for grids, {@code TilePlan} gives the nearest cells to {@code DirectSum} and rings beyond to {@code RingSum},
 *       which turns the kernel into convolutions by a {@code HeightSeries}.
 * </ul>
 *
 * <p>Each approximation is sized by an error estimate against its share of the tolerance ({@code Budget}).
 */
package io.plumbline.terrain;
