<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="{{ name }}" tests="{{ self.total("") }}" failures="{{ self.total("failure") }}" errors="{{ self.total("error") }}">
{%- for (suite, tests) in suites %}
  <testsuite name="{{ suite }}" tests="{{ tests.len() }}" failures="{{ Self::count(tests, "failure") }}" errors="{{ Self::count(tests, "error") }}" skipped="{{ Self::count(tests, "skipped") }}">
  {%- for test in tests %}
    <testcase classname="{{ suite }}" name="{{ test.name }}">
    {%- if let Some(element) = test.element %}
      <{{ element }} message="{{ test.message }}">{{ test.details }}</{{ element }}>
    {%- else %}
      <system-out>{{ test.details }}</system-out>
    {%- endif %}
    </testcase>
  {%- endfor %}
  </testsuite>
{%- endfor %}
</testsuites>
