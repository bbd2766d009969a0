package io.plumbline.covariance;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Vector3;
import org.jspecify.annotations.Nullable;

/** A multiple of one quantity at one site, with what covariances need of it worked out. Immutable. */
public final class Probe {
    private static final double EOTVOS = 1e-9;

    final double x;
    final double y;
    final double z;

    /** The logarithm of its distance from the centre over that of the ellipsoid. */
    final double level;

    /** How many vertical derivatives it takes: 0, 1 or 2. */
    final int vertical;

    /** The direction of the horizontal derivative, if it takes one. */
    final @Nullable Vector3 along;

    /** From those derivatives on the unit sphere, for a potential in mGal × the sphere's radius, to its own unit. */
    final double factor;

    private final FieldQuantity quantity;
    private final Site site;
    private final double weight;

    public Probe(FieldQuantity quantity, Site site, double weight) {
        this.quantity = quantity;
        this.site = site;
        this.weight = weight;
        double radius = site.position().length();
        x = site.position().x() / radius;
        y = site.position().y() / radius;
        z = site.position().z() / radius;
        level = Math.log1p(site.height() / radius);
        double rise = 1 + site.height() / radius;
        double gamma = Earth.normalGravity(Ellipsoid.GRS80.up(site.position()).z()) / (rise * rise * Earth.MILLIGAL);
        vertical = quantity == FieldQuantity.GRAVITY ? 1 : quantity == FieldQuantity.TZZ ? 2 : 0;
        along = quantity == FieldQuantity.XI
                ? site.horizon().y()
                : quantity == FieldQuantity.ETA ? site.horizon().x() : null;
        factor = weight
                * switch (quantity) {
                    case GRAVITY -> 1 / rise;
                    case XI, ETA -> -1 / (gamma * rise * Earth.ARCSECOND);
                    case ZETA -> radius / gamma;
                    case TZZ -> Earth.MILLIGAL / (radius * rise * rise * EOTVOS);
                };
    }

    public FieldQuantity quantity() {
        return quantity;
    }

    public Site site() {
        return site;
    }

    /** The square of the chord between the two sites, on the unit sphere. */
    public double chord2(Probe other) {
        return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y) + (z - other.z) * (z - other.z);
    }

    public double weight() {
        return weight;
    }
}
