package io.plumbline.collocation;

import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.covariance.Probe;
import io.plumbline.covariance.Site;
import io.plumbline.earth.Earth;
import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The parameters of a trend, and Wolf's matrix A. Immutable. */
public record Design(List<Term> terms, TrendModel model) {
    /** The name of Sünkel and Malits' b. */
    public static final String HEIGHT_GRADIENT = "b";

    /** A parameter, and what one unit of it adds to a probe. */
    public record Term(String name, String unit, ToDoubleFunction<Probe> effect) {}

    public static Design of(TrendModel model, List<Observation> observations, Region region) {
        Set<DataKind> kinds = observations.stream().map(Observation::kind).collect(Collectors.toSet());
        List<Term> terms = new ArrayList<>();
        if (model == TrendModel.NONE) {
            return new Design(terms, model);
        }
        if (model == TrendModel.HEIGHT && !kinds.contains(DataKind.ANOMALY)) {
            throw new BadInputException("`trend` HEIGHT is one of gravity; give `anomalies`, or use MEAN.");
        }
        if (kinds.contains(DataKind.ANOMALY)) {
            terms.add(term(model == TrendModel.HEIGHT ? "a" : "g", "mGal", FieldQuantity.GRAVITY, site -> 1));
            if (model == TrendModel.HEIGHT) {
                terms.add(term(HEIGHT_GRADIENT, "mGal/m", FieldQuantity.GRAVITY, Site::height));
            } else if (model == TrendModel.PLANE) {
                terms.add(term("gEast", "mGal/km", FieldQuantity.GRAVITY, site -> region.place(site)[0] / 1000));
                terms.add(term("gNorth", "mGal/km", FieldQuantity.GRAVITY, site -> region.place(site)[1] / 1000));
            }
        }
        boolean slopes = model == TrendModel.PLANE
                && (kinds.contains(DataKind.GEOID_HEIGHT) || kinds.contains(DataKind.DIFFERENCE));
        for (FieldQuantity component : List.of(FieldQuantity.XI, FieldQuantity.ETA)) {
            if (slopes || observations.stream().anyMatch(own -> own.quantity() == component)) {
                terms.add(
                        model == TrendModel.BIAS
                                ? term(component.suffix(), component.unit(), component, site -> 1)
                                : tilt(
                                        component,
                                        component == FieldQuantity.XI
                                                ? region.plane().y()
                                                : region.plane().x()));
            }
        }
        if (kinds.contains(DataKind.GEOID_HEIGHT)) {
            terms.add(term("zeta", "m", FieldQuantity.ZETA, site -> 1));
        }
        return new Design(List.copyOf(terms), model);
    }

    private static Term term(String name, String unit, FieldQuantity quantity, ToDoubleFunction<Site> effect) {
        return new Term(name, unit, probe -> probe.quantity() == quantity ? effect.applyAsDouble(probe.site()) : 0);
    }

    /** A harmonic of degree 1, which has no anomaly: a deflection of one arcsecond in the middle, and the slope that goes with it. */
    private static Term tilt(FieldQuantity component, Vector3 axis) {
        return new Term(component.suffix(), component.unit(), probe -> switch (probe.quantity()) {
            case XI -> axis.dot(probe.site().horizon().y());
            case ETA -> axis.dot(probe.site().horizon().x());
            case ZETA -> -Earth.ARCSECOND * axis.dot(probe.site().position());
            case GRAVITY, TZZ -> 0;
        });
    }

    /** A row of A. */
    double[] observed(Functional functional) {
        return terms.stream().mapToDouble(term -> effect(term, functional)).toArray();
    }

    /** A row of Wolf's A_p. */
    double[] predicted(Functional functional) {
        return model == TrendModel.BIAS ? new double[terms.size()] : observed(functional);
    }

    private static double effect(Term term, Functional functional) {
        double sum = 0;
        for (Probe probe : functional.probes()) {
            sum += probe.weight() * term.effect.applyAsDouble(probe);
        }
        return sum;
    }

    /** The columns of A. */
    double[][] columns(List<Observation> observations) {
        return terms.stream()
                .map(term -> observations.stream()
                        .mapToDouble(own -> effect(term, own.functional()))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Without the parameters that some observations cannot tell from the earlier ones. */
    public Design determinedBy(List<Observation> observations) {
        List<double[]> basis = new ArrayList<>();
        List<Term> kept = new ArrayList<>();
        double[][] columns = columns(observations);
        for (int k = 0; k < columns.length; k++) {
            double[] column = columns[k];
            double before = Vectors.dot(column, column);
            basis.forEach(unit -> Vectors.add(column, -Vectors.dot(unit, column), unit));
            double after = Vectors.dot(column, column);
            if (after > 1e-8 * before + 1e-12) {
                Vectors.scale(column, 1 / Math.sqrt(after));
                basis.add(column);
                kept.add(terms.get(k));
            }
        }
        return new Design(List.copyOf(kept), model);
    }
}
