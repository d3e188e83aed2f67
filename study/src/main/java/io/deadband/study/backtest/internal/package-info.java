/** Where a backtest gets its forecasts. */
package io.deadband.study.backtest.internal;
