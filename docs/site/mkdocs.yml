# docs/run builds the site. pages.py first gathers its pages in docs_dir.
site_name: hillwalk
docs_dir: ../../build/site/pages
site_dir: ../../build/site/html
use_directory_urls: false

theme:
  name: material
  font: false # The site fetches nothing from elsewhere.
  palette: {primary: teal, accent: deep orange}
  features: [navigation.tabs, navigation.top, toc.integrate]
extra_css: [docs/site/style.css]

plugins:
  - search:
      # Names are found inside code too, as vrpspd is in hw::read<hw::vrpspd>(path).
      separator: '[\s\-,:;.(){}<>=/]+'

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true}

nav:
  - Home: README.md
  - Guide:
      - Tutorial: docs/guide/tutorial.md
      - Local search and VND: docs/guide/local_search.md
      - GRASP: docs/guide/grasp.md
      - Iterated local search: docs/guide/ils.md
      - Variable neighborhood search: docs/guide/vns.md
      - Path relinking: docs/guide/path_relinking.md
      - Tabu search: docs/guide/tabu.md
      - Simulated annealing: docs/guide/annealing.md
      - LNS and ALNS: docs/guide/lns.md
      - Populations: docs/guide/populations.md
      - Pareto fronts: docs/guide/fronts.md
      - docs/guide/hybrids.md
      - docs/glossary.md
  - How to:
      - docs/install.md
      - docs/planning.md
      - Warm start: docs/howto/warm_start.md
      - Callbacks and progress: docs/howto/progress.md
      - Stopping: docs/howto/stopping.md
      - docs/howto/constraints.md
      - Your own acceptance rule: docs/howto/own_parts.md
      - docs/howto/debugging.md
      - Comparing with statistics: docs/howto/comparing.md
      - docs/howto/tuning.md
      - docs/embedding.md
      - docs/parallel.md
  - Problems:
      - docs/declared.md
      - docs/together.md
      - docs/levels.md
      - docs/orders.md
      - docs/schedules.md
      - docs/own_problem.md
      - docs/routing.md
      - docs/fleets.md
      - docs/workday.md
      - docs/hard_routing.md
      - docs/car_renter.md
      - Large problems: docs/large_problems.md
  - Reference:
      - docs/searches.md
      - docs/concepts.md
      - docs/reports.md
      - The program: docs/program.md
      - docs/formats.md
      - docs/tables.md
      - docs/titles.md
      - docs/limits.md
      - docs/architecture.md
      - docs/changelog.md
  - Results:
      - docs/performance.md
      - docs/papers.md
      - docs/experiments.md
  - API: names.md
