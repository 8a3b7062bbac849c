# frozen_string_literal: true

# A verdiff adapter. Put your code in `compare` and `matches`; these are wrong on purpose.
# Raise ArgumentError or return nil to refuse an input. Any other exception counts as a failure.
require 'json'

OPS = %w[order match].freeze # Without constraints code, remove match.

# Negative if left is the lower version, zero if they are equal, and otherwise positive.
def compare(left, right)
  left.split('.') <=> right.split('.')
end

# Whether the constraint accepts the version: true or false.
def matches(constraint, version)
  return constraint == version unless constraint.start_with?('[') && constraint.end_with?(')')

  low, _, high = constraint[1...-1].partition(',')
  low <= version && version < high
end

# ---- The protocol. Nothing below needs a change. ----

ORDER_CELLS = Hash.new('!').update(-1 => '<', 0 => '=', 1 => '>').freeze
MATCH_CELLS = Hash.new('!').update(true => '1', false => '0').freeze

def cell(order, head, version)
  order ? ORDER_CELLS[compare(head, version) <=> 0] : MATCH_CELLS[matches(head, version)]
rescue ArgumentError
  '!'
rescue Exception # rubocop:disable Lint/RescueException -- a stack overflow is no StandardError
  'E'
end

def rows(order, heads, versions)
  # Each call gets copies, so that a `strip!` in one cell cannot change the next.
  heads.map { |head| versions.map { |version| cell(order, String.new(head), String.new(version)) }.join }
end

def reply(line)
  request = JSON.parse(line)
  op = request['op']
  return { protocol: 1, name: 'starter', release: '1', ops: OPS } if op == 'hello'
  return { error: 'this op is not served' } unless OPS.include?(op)

  order = op == 'order'
  { rows: rows(order, request[order ? 'versions' : 'constraints'], request['versions']) }
rescue StandardError
  { error: 'malformed request' }
end

replies = $stdout.dup.binmode
$stdout.reopen($stderr) # A stray puts goes to standard error.
$stdin.binmode.each_line("\n") do |line|
  replies.write(JSON.generate(reply(line.force_encoding(Encoding::UTF_8))), "\n")
  replies.flush
end
