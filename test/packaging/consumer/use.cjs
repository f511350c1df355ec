/** Uses every library, as loaded by the caller, and prints what came of it. */
module.exports = async function use({ core, kiraly, critical, optimize, verify, conformance, formats, exact }, market) {
  const csv = Buffer.from("Student,1st choice,2nd choice\nZoë,Art,Latin\nBen,Art,\n", "latin1");
  const { input } = await formats.readTables({ aPrefs: { name: "choices.csv", data: csv } }, { bMax: 1 });
  const workbook = { name: "market.xlsx", data: await formats.writeInstanceWorkbook(input) };
  const fromWorkbook = await formats.readTables({ workbook });
  const pairsOf = (matching) => matching.pairs().map(({ a, b }) => `${a} ${b}`);

  const instance = core.createInstance(market);
  const improved = verify.verify(optimize.improve(critical.criticalMatching(instance)));
  const { size, sizeBound, optimal } = await exact.solveExact(instance, { objective: "size" });

  const results = {
    csv: pairsOf(kiraly.kiralyMatching(core.createInstance(input))).sort(),
    xlsx: pairsOf(critical.criticalMatching(core.createInstance(fromWorkbook.input))).sort(),
    improved: { stable: improved.stable, sizeBound: improved.sizeBound },
    exact: { size, sizeBound, optimal },
    conforms: (await conformance.checkStep(kiraly.kiralyStep, { runs: 20 })) === undefined,
    sharesErrors: await formats.readTables({ aPrefs: { name: "empty.csv", data: "" } }).then(
      () => false,
      (error) => error instanceof core.InputError,
    ),
  };
  console.log(JSON.stringify(results));
};
