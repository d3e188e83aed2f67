package io.deadband.plant;

import io.deadband.site.Converter;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import io.deadband.solver.Solution;

/** One unit's part of the model. */
interface UnitModel {
    Dispatch.UnitPlan plan(Solution solution);

    static UnitModel of(Unit unit, Site site, Ledger ledger) {
        return unit instanceof Converter converter
                ? new ConverterModel(converter, site.gasPrice(), ledger)
                : new StorageModel((Storage) unit, ledger);
    }
}
