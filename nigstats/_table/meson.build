py.install_sources(
  '__init__.py',
  'pieces.py',
  'table.py',
  subdir: 'nigstats/_table',
)
