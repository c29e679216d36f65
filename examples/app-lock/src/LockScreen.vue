<script setup lang="ts">
import { type Action, refusesPasscode, type Screen } from '@gangway/flows';
import { computed, onMounted, ref, watch } from 'vue';

const { screen } = defineProps<{ screen: Screen }>();
const typed = ref('');
const heading = ref<HTMLElement>();
const input = ref<HTMLElement>();

const field = computed(() => ('field' in screen ? screen.field : undefined));
const checked = computed(() => (screen.kind === 'create-passcode' ? screen.check(typed.value) : undefined));
const canSubmit = computed(() => checked.value?.ok ?? (!field.value || typed.value !== ''));
/** The actions that take nothing. A screen leaves out those that it does not allow. */
const buttons = computed(() => {
  const actions: Record<string, unknown> = { ...screen };
  const names = ['primary', 'secondary', 'biometrics', 'skip', 'forgot', 'cancel'];
  return names.flatMap((name) => (actions[name] ? [{ name, action: actions[name] as Action }] : []));
});

function submit(): void {
  if ('submit' in screen && canSubmit.value) (screen.submit as Action<[string]>).run(typed.value);
}

watch(
  () => screen.error,
  () => {
    if (refusesPasscode(screen)) typed.value = '';
  },
);
onMounted(() => (input.value ?? heading.value)?.focus());
</script>

<template>
  <form :aria-busy="screen.busy" @submit.prevent="submit">
    <h1 ref="heading" tabindex="-1">{{ screen.title }}</h1>
    <p v-if="screen.detail">{{ screen.detail }}</p>
    <p role="alert" class="error">{{ screen.error?.message }}</p>
    <details v-if="screen.error?.detail">
      <summary>{{ screen.error.detailLabel }}</summary>
      <p lang="en" dir="ltr">{{ screen.error.detail }} ({{ screen.error.code }})</p>
    </details>
    <label v-if="field">
      <span v-text="field.label"></span>
      <input
        ref="input"
        v-model="typed"
        type="password"
        :inputmode="field.numeric ? 'numeric' : undefined"
        :autocomplete="screen.kind === 'unlock' || screen.kind === 'verify-passcode' ? 'current-password' : 'new-password'"
        :readonly="screen.busy"
      />
    </label>
    <ul v-if="checked" class="rules" aria-live="polite">
      <li v-for="rule in checked.rules" :key="rule.id" :class="{ met: rule.met }">{{ rule.label }}: {{ rule.stateLabel }}</li>
    </ul>
    <button v-if="'submit' in screen" type="submit" class="primary" :aria-disabled="!screen.submit.enabled || !canSubmit">
      {{ screen.submit.label }}
    </button>
    <button
      v-for="{ name, action } in buttons"
      :key="name"
      type="button"
      :class="[name, { destructive: name === 'primary' && 'destructive' in screen && screen.destructive }]"
      :aria-disabled="!action.enabled"
      @click="action.run()"
    >
      {{ action.label }}
    </button>
  </form>
</template>
