py.install_sources(
  '__init__.py',
  'plot.py',
  'report.py',
  subdir: 'nigstats/_estimate',
)
