py.install_sources(
  '__init__.py',
  'paper.py',
  'py.typed',
  subdir: 'nigstats',
)

subdir('_kernel')
