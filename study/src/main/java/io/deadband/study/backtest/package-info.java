/** Clears days from their forecasts, and runs them on what came. */
package io.deadband.study.backtest;
