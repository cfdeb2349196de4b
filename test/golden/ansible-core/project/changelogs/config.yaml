title: ansible-core
changes_format: combined
use_fqcn: true
