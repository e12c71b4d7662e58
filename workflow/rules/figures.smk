# Each declared figure gets a rule of its own name.

CATEGORIES = {
    "paper": "The paper's figures",
    "audit": "Audit",
    "extensions": "Extensions",
    "studies": "Studies",
}

for name, figure in pipeline.figures.items():

    rule:
        name:
            name
        input:
            inputs(*figure.tables),
        output:
            pdf=figure.pdf,
            png=report(
                figure.png,
                caption=str(ROOT / figure.caption),
                category=CATEGORIES[figure.target],
                labels={"figure": Path(figure.name).name},
            ),
            record=figure.record,
        log:
            f"logs/{name}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            job=pipeline.draw(figure),
        shell:
            command("draw_figure")
